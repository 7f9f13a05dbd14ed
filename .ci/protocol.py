"""Checks the installed java-epel kernel over its sockets, with Jupyter's own client."""

import unittest

from cells import CHART, FIT, LONG_FIT
from jupyter_client.manager import start_new_kernel

PATIENCE = 120


class Protocol(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(PATIENCE, "java-epel")
        cls.addClassCleanup(cls.manager.shutdown_kernel)
        cls.addClassCleanup(cls.client.stop_channels)

    def run_cell(self, code, interrupt_on=None):
        """Returns the outputs; the first of type interrupt_on prompts an interrupt."""
        outputs = []

        def collect(message):
            nonlocal interrupt_on
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append(message["content"])
            if message["msg_type"] == interrupt_on:
                interrupt_on = None
                self.manager.interrupt_kernel()

        self.client.execute_interactive(code, output_hook=collect, timeout=PATIENCE)
        return outputs

    def test_a_fit_and_a_chart_render(self):
        self.assertIn("<table", self.run_cell(FIT)[-1]["data"]["text/html"])
        self.assertIn("image/png", self.run_cell(CHART)[-1]["data"])

    def test_an_interrupt_stops_a_fit_and_clears_its_bar(self):
        outputs = self.run_cell(LONG_FIT, interrupt_on="display_data")
        self.assertIn("<progress", outputs[0]["data"]["text/html"])
        self.assertEqual(outputs[-2]["data"]["text/html"], "")
        self.assertEqual(outputs[-1]["traceback"], ["Interrupted."])

    def test_the_kernel_survives_an_interrupt_while_printing(self):
        outputs = self.run_cell("while (true) System.out.println(1);", interrupt_on="stream")
        self.assertEqual(outputs[-1]["traceback"], ["Interrupted."])
        self.assertEqual(self.run_cell("6 * 7")[0]["data"]["text/plain"], "42")

    def test_no_printed_line_is_lost(self):
        outputs = self.run_cell("for (int i = 0; i < 50000; i++) System.out.println(i);")
        lines = "".join(output["text"] for output in outputs).split()
        self.assertEqual(lines, [str(i) for i in range(50000)])

    def test_an_error_skips_the_queued_cells_only(self):
        for code in ("Thread.sleep(500); 1 / 0", "2", "3"):
            self.client.execute(code)
        replies = [self.client.get_shell_msg(timeout=PATIENCE)["content"] for _ in range(3)]
        self.assertEqual([reply["status"] for reply in replies], ["error", "aborted", "aborted"])
        self.assertEqual(self.run_cell("4")[0]["data"]["text/plain"], "4")

    def test_info_and_history_are_answered(self):
        info = self.client.kernel_info(reply=True, timeout=PATIENCE)
        history = self.client.history(hist_access_type="tail", n=1, reply=True, timeout=PATIENCE)
        self.assertEqual([info["content"]["status"], history["content"]["status"]], ["ok", "ok"])


if __name__ == "__main__":
    unittest.main()
