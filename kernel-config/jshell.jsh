// Prepares a plain jshell, started at the top of the checkout after ./epel or mvn has built the jar:
//   /open kernel-config/jshell.jsh
/open kernel-config/feedback.jsh
/env --class-path target/epel-all.jar --add-exports java.base/jdk.internal.module
/open kernel-config/imports.jsh
import static epel.kernel.Values.display;
