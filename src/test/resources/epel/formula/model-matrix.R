# Writes model-matrix.tsv and level-order.txt, the references of ModelMatrixTest. In this folder:
#   LANG=C.UTF-8 Rscript model-matrix.R [number of random formulas]
# Each column of a design is kept as its name and the sum of its values times cos(row).
library(splines)
icuSetCollate(locale = "en_US")
i <- 1:60
d <- data.frame(
  y = 2 + sin(i), x = 3 + 2 * sin(2 * i), z = (i * 7) %% 11 + 1, w = ifelse(i %% 13 == 0, NA, cos(3 * i)),
  f = c("b", "A", "c")[i %% 3 + 1], sex = c("male", "female")[(i %/% 3) %% 2 + 1],
  g = c(10, 2, 1, 2.5)[(i %/% 2) %% 4 + 1], ok = i %% 5 < 2, day = as.Date("2020-01-01") + 3 * i,
  `Annual Income` = 1000 + i^2, größe.cm = 150 + i %% 17, check.names = FALSE)

# New rows, which reach past both ends of x, z and w.
beyond <- within(d, { x <- x^2 / 2; z <- 2 * z - 5; w <- 3 * w })

fixed <- r"(y ~ 1
y ~ x + z + w
y ~ .
log(y) ~ . - f - day + I(x^2)
y ~ 0 + .
y ~ x - 1
y ~ -1 + f + sex
y ~ 0 + x + 1
y ~ x - 0
y ~ f * sex * x
y ~ f:sex
y ~ 0 + f:sex
y ~ x:f
y ~ 0 + x + x:f
y ~ 0 + x:f + sex:ok
y ~ sex:x + x + sex
y ~ f/x
y ~ (f + sex)/x/z
y ~ (x + z + f)^2 - x:z
y ~ (x + z + f + sex)^3
y ~ (1 + x) * sex
y ~ ok * x
y ~ 0 + ok
y ~ factor(g) + as.factor(ok)
y ~ factor(g):x + x
y ~ relevel(factor(f), ref = "c") * sex
y ~ relevel(factor(g), "2.5")
y ~ relevel(factor(f), ref = 2)
y ~ scale(x) + scale(x^2) + scale(w)
y ~ scale(x, scale = FALSE) + scale(z, center = F) + scale(w, 1, 2)
y ~ poly(x, 3) + w
y ~ poly(z,degree=2)*sex
y ~ poly(x, 1) + poly(z, 2, raw = TRUE)
y ~ poly(x, 2):poly(log(z), 2)
y ~ poly(`Annual Income` + 1e9, 4)
y ~ I(x^2) + I( x*z ) + I(x/z) + I(-x^2) + I(2^-z) + I((x+1)^.5) + I(x**3) + I(x-z-1) + I(x/z/2)
y ~ I(x*100000) + I(x*0.0001) + I(x*1e3) + I(x*0.001) + I(x*123456.7890) + I(x*1.50e-10)
y ~ log(x) + exp(w) + sqrt(z) + log2(x) + log10(z) + log1p(x) + abs(w) + log(x, base = 3)
y ~ sin(2*pi*z/12) + cos(x) + floor(x) + ceiling(x) + plogis(w) + pmin(x, 3) + pmax(x, z)
y ~ I(x > 3) + I(x <= 2 | z >= 9) + I(!ok & z != 3) + I(!x > 4) + I(f == 'b') + I("male" != sex)
y ~ I((x > 3) * x) + ifelse(w > 0, x, -z) + as.numeric(ok) + I(ok + 1) + I(g == "2")
y ~ I(x - mean(x)) + I(x/sd(x)) + I(z > median(z)) + I((z - min(z))/max(z))
y ~ day + I(day >= "2020-03-01")
y ~ `Annual Income` * sex + größe.cm + log(`Annual Income`) + `x`
-y ~ x + offset(log(z)) + offset(x)
y/z ~ x
y ~ x + f | z + w + f
y ~ 0 + x | 0 + z
y ~ x + f | . - x + z
y ~ 0 + x + f | . - x + z
y ~ f + w | x | z + g
y ~ 0 + f | x + x:w | z + z:w
y ~ 1 | x | z
y ~ sex + offset(w) | x | z
y ~ ns(x) + ns(z, 2) + ns(w, df = 3) + ns(day, 4)
y ~ splines::ns(x, df = 6) * sex
y ~ 0 + ns(x, 2, intercept = TRUE) + ns(z, 3, intercept = TRUE) + ns(w, 4, intercept = T) + ns(day, 7, intercept = T)
y ~ ns(x, knots = c(4, 2), Boundary.knots = c(1.5, 4.5)) + ns(z, df = 4, Boundary.knots = c(2, 9))
y ~ ns(log(x), knots = log(c(2, 3))) + ns(z, knots = quantile(z, 1:3/4)) + ns(w, knots = median(w))
y ~ bs(x) + bs(z, 5) + bs(w, df = 7, degree = 2) + bs(`Annual Income`, degree = 1, knots = 2000)
y ~ 0 + bs(x, knots = c(2, 3, 3), intercept = TRUE, Boundary.knots = c(1.2, 4.6)) + bs(z, knots = seq(3, 9, 3), degree = 5)
y ~ cut(x, 4) + cut(z, 5, right = FALSE) + cut(`Annual Income`, 3) + cut(w/1e5, 2, dig.lab = 2)
y ~ cut(z, c(-Inf, 3, 7, Inf)) * x + cut(x, c(0, 3, 3.0001, 4, Inf))
y ~ cut(z, c(1, 4, 8)) + x
y ~ cut(z, c(1, 4, 11), include.lowest = TRUE) + cut(z, seq(1, 11, length.out = 3), right = F, include.lowest = T)
y ~ cut(x, quantile(x)) + z
y ~ cut(z, quantile(z, seq(0, 1, by = 0.2)), include.lowest = TRUE)
y ~ relevel(cut(z, c(0, 3, 6, 11), labels = c("low", "mid", "high")), "mid") + cut(x, c(min(x) - 1, mean(x), 9))
y ~ interaction(f, sex) + x
y ~ interaction(sex, ok, z > 5, sep = "_", drop = TRUE) + interaction(g, f, lex.order = TRUE):x
y ~ factor(f, levels = c("c", "b", "A")) * x + factor(g, c(10, 1, 2.5, 2, 7)) + factor(ok, levels = c(TRUE, FALSE))
y ~ factor(f, levels = c("c", "A")) + sex
y ~ factor(f, labels = c("one", "two", "one")) + factor(z, levels = 11:1) + factor(g, c(1, 2, 2.5, 10), 4:1)
y ~ I(f %in% c("A", "c")) + I(z %in% 2:4) + I(!g %in% c(1, 2.5)) + I(z %% 3 %in% 0) + I(x * ok %in% TRUE)
y ~ f + x %in% f + (sex + z) %in% (f + ok)
y ~ I(z %% 3) + I(-x %% 2) + I(x %% -0.7) + I(2 * z %/% 3) + factor(z %% 2) + I(x > quantile(x, 0.9))
y ~ asinh(w) + asinh(-1000 * x) + asinh(x/1e6) + pnorm(w) + pnorm(-3 * x) + qlogis(x/6) + qnorm(z/12))"

set.seed(1)
term <- function(depth) {
  if (depth == 0 || runif(1) < 0.2) return(sample(c("x", "z", "f", "sex", "ok", "poly(x, 2)"), 1))
  if (runif(1) < 0.15) return(sprintf("(%s + w + ok)^%d", term(depth - 1), sample(2:3, 1)))
  text <- paste(term(depth - 1), sample(c("+", "+", "+", ":", ":", "*", "/"), 1), term(depth - 1))
  if (runif(1) < 0.5) sprintf("(%s)", text) else text
}
count <- as.integer(c(commandArgs(TRUE), 40)[1])
random <- replicate(count, paste0("y ~ ", sample(c("", "0 + "), 1), term(3), sample(c("", " - x:f"), 1)))

fingerprint <- function(v) sprintf("%.12g", sum(v * cos(seq_along(v))))
cells <- function(m) paste(colnames(m), apply(m, 2, fingerprint), sep = "\t", collapse = "\t")
or_zero <- function(v) if (is.null(v)) 0 else v
out <- file("model-matrix.tsv", "w")
for (text in c(strsplit(fixed, "\n")[[1]], random)) {
  f <- as.formula(text)
  if (is.call(f[[3]]) && f[[3]][[1]] == "|") {
    if (lengths(gregexpr("|", text, fixed = TRUE)) == 2) { # as the ivreg package rewrites it
      parts <- Formula::as.Formula(f)
      f <- Formula::as.Formula(formula(parts, rhs = c(2, 1), collapse = TRUE),
                               formula(parts, lhs = 0, rhs = c(3, 1), collapse = TRUE))
    }
    fit <- AER::ivreg(f, data = d, x = TRUE)
    frame <- fit$model
    designs <- c(regressors = cells(fit$x$regressors), instruments = cells(fit$x$instruments))
  } else {
    frame <- model.frame(f, if ("w" %in% all.vars(f)) na.omit(d) else d, # so scale() sees the rows used
                         drop.unused.levels = TRUE)
    designs <- c(regressors = cells(model.matrix(terms(frame), frame)))
    if (grepl("\\b[nb]s\\(", text)) {
      designs["beyond"] <- cells(model.matrix(terms(frame), model.frame(terms(frame), beyond)))
    }
  }
  if (f[[2]] != "y") {
    designs["sides"] <- cells(cbind(response = model.response(frame), offset = or_zero(model.offset(frame))))
  }
  writeLines(paste(text, names(designs), designs, sep = "\t"), out)
}
close(out)

writeLines(sort(c(
  "a", "A", "b", "B", "ab", "Ab", "aB", "a b", "a-b", "a_b", "a.b", "a1", "a10", "a2", "<5", ">50", "1-9",
  "10-19", "65+", "(0,5]", "[5,9)", "$", "-", "+", "Non-white", "None", "non smoker", "White", "é", "e", "è",
  "E", "f", "Zoë", "zoe", "Äpfel", "apfel", "azure", "Straße", "Strasse", "Strat", "Øst", "Ost", "Oz", "I", "i",
  "α", "Б", "а", "中", "≥5", "€")), "level-order.txt")
