# The values in RoughStartsTest: each curve's coefficients, and its mean squared residual.
fit <- function(curve, step, noise, truth) {
  d <- data.frame(x = step * 1:60)
  d$y <- eval(curve[[3]], c(d, truth)) + noise * sin((1:60)^2)
  found <- nls(curve, d, truth)
  cat(signif(c(coef(found), mean(resid(found)^2)), 7), "\n")
}
fit(y ~ a * x / (b + x), 7, 10, list(a = 200, b = 50))
fit(y ~ a * exp(-b * x), 8, 20, list(a = 5000, b = 0.01))
fit(y ~ a * exp(-b * x) + c * exp(-e * x), 0.2, 0.1, list(a = 10, b = 1.5, c = 3, e = 0.15))
fit(y ~ a * exp(-b * c^x), 0.3, 3, list(a = 100, b = 4, c = 0.75))
