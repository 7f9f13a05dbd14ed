"""The cells that the checks of the running kernel share."""

FIT = """var wages = Datasets.mroz();
var fit = Epel.iv("log(wage) ~ educ + exper | fatheduc + motheduc + exper", wages).fit();
fit"""
CHART = "fit.plot().density()"
LONG_FIT = """Epel.linear("y ~ .", Datasets.linear10())
    .fit(Inference.metropolis().draws(1_000_000).thin(1000))"""
