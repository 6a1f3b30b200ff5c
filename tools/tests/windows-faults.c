// SPDX-License-Identifier: GPL-2.0
/*
 * Behaviour of Windows that Wine lacks, chosen by the variable FAULT.  The linker's --wrap puts
 * these functions between the command and the system.
 */

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* The function that a wrapper stands for, and the pointer through which the command calls it */
#define REAL(name) \
	((typeof(&name))(void *)GetProcAddress(GetModuleHandleA("kernel32"), #name))
#define WRAP(name, wrapper)	typeof(&name) __wrap___imp_##name = wrapper

static bool is_fault(const char *name)
{
	return getenv("FAULT") && !strcmp(getenv("FAULT"), name);
}

static BOOL WINAPI get_mode(HANDLE file, DWORD *mode)
{
	return is_fault("ctrl-c") || is_fault("ctrl-z") || REAL(GetConsoleMode)(file, mode);
}
WRAP(GetConsoleMode, get_mode);

/* Type the input, and then the key that FAULT names. */
static BOOL WINAPI read_console(HANDLE file, void *buf, DWORD size, DWORD *n, void *control)
{
	if (ReadFile(file, buf, size, n, NULL) && *n)
		return TRUE;
	*n = is_fault("ctrl-z") ? strlen(strcpy(buf, "\032\r\n")) : 0;
	SetLastError(is_fault("ctrl-c") ? ERROR_OPERATION_ABORTED : 0);
	return TRUE;
}
WRAP(ReadConsoleA, read_console);

static BOOL WINAPI get_info(HANDLE file, FILE_INFO_BY_HANDLE_CLASS what, void *info, DWORD size)
{
	if (what == FileStreamInfo && is_fault("streams")) {
		((FILE_STREAM_INFO *)info)->NextEntryOffset = 64;
		return TRUE;
	}
	if (what == FileIdInfo && (is_fault("zero-ids") || is_fault("full-ids"))) {
		memset(info, is_fault("zero-ids") ? 0 : 0xff, size);
		return TRUE;
	}
	return !is_fault("no-ids") && REAL(GetFileInformationByHandleEx)(file, what, info, size);
}
WRAP(GetFileInformationByHandleEx, get_info);
