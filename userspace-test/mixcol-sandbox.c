// SPDX-License-Identifier: GPL-2.0
/*
 * Run a command with one system call answered by EPERM, as some sandboxes do.
 * usage: mixcol-sandbox vmsplice|splice COMMAND [ARG]...
 */

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define NO_SECCOMP	77

int main(int argc, char **argv)
{
	int call = argc > 1 && !strcmp(argv[1], "splice") ? SYS_splice : SYS_vmsplice;
	struct sock_filter rules[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};
	struct sock_fprog filter = { ARRAY_SIZE(rules), rules };

	if (argc < 3) {
		fputs("usage: mixcol-sandbox vmsplice|splice COMMAND [ARG]...\n", stderr);
		return 2;
	}
	if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
	    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter)) {
		perror("seccomp");
		return NO_SECCOMP;
	}
	if (syscall(call, -1, 0, -1, 0, 1, 0) != -1 || errno != EPERM) {
		fputs("the filter has no effect\n", stderr);
		return 2;
	}
	execvp(argv[2], argv + 2);
	perror(argv[2]);
	return 2;
}
