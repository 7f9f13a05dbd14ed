# The values in InstrumentStrengthTest. Run from the project's root.
library(AER)
d <- read.csv("datasets/mroz.csv")
d$w <- 1 + seq_len(nrow(d)) %% 5
d$id <- (seq_len(nrow(d)) - 1) %/% 4

# b'Qb / tr(VQ) for the excluded instruments z, given the columns in "given".
effective <- function(x, z, given, w, covariance) {
  z <- as.matrix(resid(lm(z ~ given, weights = w)))
  fit <- lm(x ~ z + given, weights = w)
  k <- 1 + seq_len(ncol(z))
  Q <- crossprod(z * sqrt(w))
  drop(coef(fit)[k] %*% Q %*% coef(fit)[k]) / sum(diag(covariance(fit)[k, k] %*% Q))
}
hc1 <- function(fit) vcovHC(fit, "HC1")
parents <- cbind(d$fatheduc, d$motheduc)
one <- rep(1, nrow(d))
cat("plain", effective(d$educ, parents, d$exper, one, hc1), "\n")
cat("weighted", effective(d$educ, parents, d$exper, d$w, hc1), "\n")
cat("clustered", effective(d$educ, parents, d$exper, d$w, function(fit) vcovCL(fit, d$id, "HC1")), "\n")

z <- cbind(parents, sqrt(d$exper))
conditional <- function(x, other) {
  rest <- resid(ivreg(x ~ other | z, weights = d$w))
  effective(rest, parents, fitted(lm(other ~ z, weights = d$w)), d$w, hc1)
}
cat("conditional", conditional(d$educ, d$exper), conditional(d$exper, d$educ), "\n")
