# Writes the .txt files here. A line holds a name, R's values, and the input, split by "|".
set.seed(1)
line <- function(name, values, inputs) {
  parts <- c(list(signif(values, 13)), inputs)
  paste(c(name, sapply(parts, paste, collapse = " ")), collapse = "|")
}

ar <- function(n, m, phi, digits = 3) {
  round(replicate(m, as.numeric(stats::filter(rnorm(n), phi, "recursive"))), digits)
}
chains <- list(
  mixed = ar(100, 4, 0),
  sticky = ar(600, 2, 0.99, 2),
  antithetic = ar(100, 4, -0.7),
  shifted = ar(200, 3, 0.3) + rep(c(0, 0, 2), each = 200),
  scaled = ar(100, 2, 0) * rep(c(1, 4), each = 100),
  ties = ar(100, 4, 0.6, 0),
  odd = ar(101, 3, 0.5),
  single = ar(151, 1, 0.4),
  short = ar(9, 16, 0.2)
)
writeLines(c(
  paste("# posterior", packageVersion("posterior"), "| rhat, ess_bulk, ess_tail, ess_mean, ess_sd | chains"),
  mapply(function(name, x) {
    x <- round(x, 3)
    values <- with(asNamespace("posterior"), list(rhat, ess_bulk, ess_tail, ess_mean, ess_sd))
    line(name, sapply(values, function(f) f(x)), asplit(x, 2))
  }, names(chains), chains)
), "chains.txt")

weights <- list(
  light = rnorm(500, sd = 0.5),
  heavy = 1.2 * rexp(500),
  bounded = -rchisq(300, 4),
  few = rnorm(30),
  wild = rnorm(200, sd = 25),
  zeros = c(rnorm(200), rep(-Inf, 100))[sample(300)]
)
writeLines(c(
  paste("# loo", packageVersion("loo"), "| Pareto k of psis with r_eff = 1, Kish's size | log weights"),
  mapply(function(name, x) {
    x <- round(x, 3)
    k <- loo::pareto_k_values(loo::psis(pmax(x, -1e4), r_eff = 1))
    gsub("Inf", "Infinity", line(name, c(k, sum(exp(x))^2 / sum(exp(2 * x))), list(x)))
  }, names(weights), weights)
), "weights.txt")

counts <- list(
  exact = 474 + sample(20) * sample(c(-1, 1, 1), 20, TRUE),
  four = c(480, 490, 500, 510),
  five = c(480, 490, 500, 510, 520),
  ties = 478 + 2 * round(rnorm(30, sd = 5)) + 1,
  zeros = c(474, 474, 476, 470, 480, 490, 502),
  fifty = 474 + sample(50) * sample(c(-1, 1), 50, TRUE),
  replicates = 2 * round(rnorm(50, 240, 8)),
  below = 2 * round(rnorm(12, 225, 8))
)
writeLines(c(
  paste("# R", getRversion(), "| p of wilcox.test(mu = 474, alternative = 'greater') | counts"),
  mapply(function(name, x) {
    line(name, wilcox.test(x, mu = 474, alternative = "greater")$p.value, list(x))
  }, names(counts), counts)
), "signed-rank.txt")
