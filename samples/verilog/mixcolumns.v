// SPDX-License-Identifier: GPL-2.0
// MixColumns with two faults for "mixcol check" to find. Byte 0 is the top of the vector.
module mixcolumns(input [127:0] in, output [127:0] out);
	function [7:0] xtime(input [7:0] a);
		xtime = {a[6:0], 1'b0} ^ (a[7] ? 8'd11 : 8'd0);
	endfunction

	genvar c;
	for (c = 0; c < 4; c = c + 1) begin : column
		wire [7:0] a0, a1, a2, a3;

		assign {a3, a2, a1, a0} = in[32 * c +: 32];
		assign out[32 * c +: 32] = {xtime(a0 ^ a1) ^ a1 ^ a2 ^ a3, xtime(a1 ^ a2) ^ a2 ^ a3 ^ a0,
					    xtime(a2 ^ a3) ^ a3 ^ a0 ^ a1, xtime(a3 ^ a0) ^ a0 ^ a1 ^ a2};
	end
endmodule
