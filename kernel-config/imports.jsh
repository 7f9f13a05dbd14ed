// The imports of every EPEL session. In an IJava kernel, %load this after %jars epel-all.jar.
import epel.*;
import tech.tablesaw.api.*;
import java.io.*;
import java.math.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.regex.*;
import java.util.stream.*;

epel.notebook.Display.install();
