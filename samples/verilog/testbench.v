// SPDX-License-Identifier: GPL-2.0
// Print random states and the module's output, for "mixcol check" to read.
module testbench;
	reg [127:0] in;
	wire [127:0] out;

	mixcolumns dut(in, out);

	initial repeat (512) begin
		in = {$random, $random, $random, $random};
		#1 $display("%0t in=%h out=%h", $time, in, out);
	end
endmodule
