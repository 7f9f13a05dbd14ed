# Prints the seconds that gmm::gel takes for the EL estimate of y ~ . on a CSV, from least squares.
suppressMessages(library(gmm))
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
x <- as.matrix(data[names(data) != "y"])
y <- data$y
cat(system.time(gel(y ~ x, x = x, tet0 = coef(lm(y ~ x)), type = "EL"))[["elapsed"]])
