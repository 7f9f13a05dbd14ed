// Panel data: does a tax on beer save lives on the road?
// Run with ./epel run notebooks/jshell/panel.jsh, or /open it in ./epel shell.
// Data: Ruhm (1996), for 48 US states from 1982 to 1988.
System.out.println("1. Road deaths for each 10,000 people, with an effect for each state and year.\n");
var roads = Datasets.fatalities();
var model = Epel.linear("I(10000 * fatal / pop) ~ beertax", roads).cluster("state");
var effects = model.absorb("state", "year");
var fit = effects.fit();
System.out.println(fit);

System.out.println("\n2. Without the effects the sign is reversed. Controls weaken the result.\n");
System.out.println(Epel.compare(
    model.fit().named("pooled"),
    fit.named("effects"),
    effects.controls("unemp + log(income)").fit().named("and controls")));

System.out.println("\n3. The answer: the change in deaths for each 10,000, for 50 cents more a case.\n");
var rise = fit.derive("0.5 * beertax");
var limits = rise.calibrated().interval("0.5 * beertax", 0.95);
System.out.printf("About %.2f (calibrated 95%% interval %.2f to %.2f), from an average of 2.0.%n",
    rise.mean()[0], limits[0], limits[1]);
System.out.println("In the shell, go on with fit.plot().density().");
