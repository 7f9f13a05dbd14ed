# Prints the seconds that gmm::getLamb takes for one solve. Arguments: a CSV of stacked h, and n.
suppressMessages(library(gmm))
args <- commandArgs(trailingOnly = TRUE)
stacked <- unname(as.matrix(read.csv(args[1], header = FALSE)))
n <- as.integer(args[2])
hs <- lapply(seq(0, nrow(stacked) - n, by = n), function(i) stacked[i + seq_len(n), , drop = FALSE])
zero <- rep(0, ncol(stacked))
passes <- 30
once <- function() system.time(
  for (pass in seq_len(passes)) for (h in hs) getLamb(h, zero, type = "EL", method = "Wu")
)[["elapsed"]]
invisible(once())
cat(median(replicate(5, once())) / passes / length(hs))
