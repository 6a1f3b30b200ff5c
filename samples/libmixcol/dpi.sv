// SPDX-License-Identifier: GPL-2.0
// A testbench with libmixcol, through DPI-C, as the golden model of a module "mixcolumns".
// From samples/, run
// $ verilator --binary libmixcol/dpi.sv verilog/mixcolumns.v -LDFLAGS "$(pkg-config --libs mixcol)"
// $ obj_dir/Vdpi
module dpi;
	// Byte order: element 0 is byte 0, the top of the first column. In the module's ports
	// that is bits [127:120], so %h prints a state as FIPS 197 does. Do not pass a packed
	// vector instead: DPI-C puts its low bits first, which reverses the state.
	// ncols counts columns, not bytes. It is a size_t, which is a longint on a 64-bit host.
	import "DPI-C" function void mixcol_forward(output byte unsigned dst[16],
		input byte unsigned src[16], input longint unsigned ncols);
	import "DPI-C" function void mixcol_inverse(output byte unsigned dst[16],
		input byte unsigned src[16], input longint unsigned ncols);

	function automatic logic [127:0] golden(logic [127:0] state, bit inverse = 0);
		byte unsigned src[16], dst[16];

		foreach (src[i]) src[i] = state[127 - 8 * i -: 8];
		if (inverse) mixcol_inverse(dst, src, 4);
		else mixcol_forward(dst, src, 4);
		foreach (dst[i]) golden[127 - 8 * i -: 8] = dst[i];
	endfunction

	localparam FIPS_IN = 128'hd4bf5d30e0b452aeb84111f11e2798e5;
	localparam FIPS_OUT = 128'h046681e5e0cb199a48f8d37a2806264c;

	logic [127:0] in, out;
	int wrong = 0;

	mixcolumns dut(in, out);

	initial begin
		if (golden(FIPS_IN) != FIPS_OUT || golden(FIPS_OUT, 1) != FIPS_IN)
			$fatal(1, "the model disagrees with FIPS 197: check the byte order");
		repeat (1000) begin
			in = {$urandom, $urandom, $urandom, $urandom};
			#1 if (out !== golden(in)) begin
				wrong++;
				if (wrong <= 8) $display("in=%h out=%h golden=%h", in, out, golden(in));
			end
		end
		if (wrong != 0) $fatal(1, "%0d of 1000 states are wrong", wrong);
		$display("All 1000 states are right.");
		$finish;
	end
endmodule
