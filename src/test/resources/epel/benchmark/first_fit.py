"""Prints the seconds from launching the java-epel kernel to the summary of its first fit."""

import sys
import time

from jupyter_client.manager import KernelManager

CELL = """Epel.iv("log(wage) ~ educ + exper + I(exper^2) | fatheduc + motheduc + exper + I(exper^2)",
    Datasets.mroz()).fit()"""

manager = KernelManager(kernel_name="java-epel")
# Finding the kernel's spec takes a quarter of a second, so both paths must do it on the clock.
start = time.perf_counter()
if sys.argv[1] == "plain":
    manager.kernel_spec.argv.insert(1, "-Depel.plain=true")
manager.start_kernel()
client = manager.client()
client.start_channels()
client.wait_for_ready(timeout=60)
reply = client.execute_interactive(CELL, timeout=60, output_hook=lambda message: None)
seconds = time.perf_counter() - start
client.stop_channels()
manager.shutdown_kernel(now=True)
assert reply["content"]["status"] == "ok", reply["content"]
print(seconds)
del client, manager  # or their finalisers log after logging has shut down
