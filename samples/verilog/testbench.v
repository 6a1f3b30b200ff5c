// SPDX-License-Identifier: GPL-2.0
// Runs the 512 states of vectors.hex through the module, into results.hex.
module testbench;
	reg [127:0] states [0:511], in;
	wire [127:0] out;
	integer i;

	mixcolumns dut(in, out);

	initial begin
		$readmemh("vectors.hex", states);
		for (i = 0; i < 512; i = i + 1) begin
			in = states[i];
			#1 states[i] = out;
		end
		$writememh("results.hex", states);
	end
endmodule
