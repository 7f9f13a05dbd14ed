# Writes chains.txt and weights.txt. A line holds a name, R's values, and the input, split by "|".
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
