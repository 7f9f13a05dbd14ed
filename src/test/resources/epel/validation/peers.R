# Writes peers.csv: R's 95% intervals for the first slope. Run it in this folder.
library(AER)
d <- read.csv("../models/clinic.csv")
mroz <- read.csv("../../../../../datasets/mroz.csv")
tight <- glm.control(1e-14, 100)
around <- function(fit, v, df) coef(fit)[[2]] + c(-1, 1) * qt(0.975, df) * sqrt(v[2, 2])
both <- function(fit, jackknife, df = df.residual(fit)) c(
  around(fit, vcov(fit), df),
  around(fit, jackknife * (1 - 1 / nobs(fit)), df.residual(fit))
)
hc3 <- function(fit) both(fit, sandwich::vcovHC(fit, "HC3"))
# Beyond least squares HC3 is only close to the jackknife, so these refit without each row.
refitted <- function(fit, data, ...) {
  moves <- sapply(seq_len(nrow(data)), function(i) coef(update(fit, data = data[-i, ])) - coef(fit))
  both(fit, tcrossprod(moves), ...)
}
linear <- lm(y ~ x + weeks, d)
mixed <- nlme::lme(y ~ x + weeks, d, ~ 1 | id)
cr3 <- clubSandwich::vcovCR(linear, d$id, "CR3") * 99 / 100
out <- rbind(
  linear = hc3(linear),
  weighted = hc3(lm(y ~ x + weeks, d, weights = w)),
  logistic = refitted(glm(ill ~ x + weeks, binomial, data = d, control = tight), d, Inf),
  probit = refitted(glm(ill ~ x + weeks, binomial("probit"), data = d, control = tight), d, Inf),
  poisson = refitted(glm(count ~ x + weeks, poisson, data = d, control = tight), d, Inf),
  iv = refitted(ivreg(wage ~ educ + exper | fatheduc + motheduc + exper, data = mroz), mroz),
  clustered = c(nlme::intervals(mixed)$fixed[2, c(1, 3)], around(linear, cr3, 99))
)
colnames(out) <- c("textbook_lower", "textbook_upper", "peer_lower", "peer_upper")
write.csv(data.frame(case = rownames(out), signif(out, 9)), "peers.csv", row.names = FALSE, quote = FALSE)
