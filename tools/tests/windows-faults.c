// SPDX-License-Identifier: GPL-2.0
/*
 * Behaviour of Windows that Wine lacks, chosen by the variable FAULT.  The linker's --wrap puts
 * these functions between the command and the system.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static void *real_function(const char *name)
{
	return GetProcAddress(GetModuleHandleA("kernel32"), name);
}

static bool is_fault(const char *name)
{
	return getenv("FAULT") && !strcmp(getenv("FAULT"), name);
}

static BOOL WINAPI get_mode(HANDLE file, void *mode)
{
	typeof(GetConsoleMode) *real = real_function("GetConsoleMode");

	return is_fault("ctrl-c") || is_fault("ctrl-z") || real(file, mode);
}

/* Type the input, and then the key that FAULT names. */
static BOOL WINAPI read_console(HANDLE file, void *buf, DWORD size, LPDWORD n, void *control)
{
	if (ReadFile(file, buf, size, n, NULL) && *n)
		return TRUE;
	*n = is_fault("ctrl-z") ? sprintf(buf, "\032\r\n") : 0;
	SetLastError(is_fault("ctrl-c") ? ERROR_OPERATION_ABORTED : 0);
	return TRUE;
}

static BOOL WINAPI get_info(HANDLE file, FILE_INFO_BY_HANDLE_CLASS what, void *info, DWORD size)
{
	typeof(GetFileInformationByHandleEx) *real = real_function("GetFileInformationByHandleEx");

	if (what == FileStreamInfo && is_fault("streams")) {
		((FILE_STREAM_INFO *)info)->NextEntryOffset = 64;
		return TRUE;
	}
	if (what == FileIdInfo && (is_fault("zero-ids") || is_fault("full-ids"))) {
		memset(info, is_fault("zero-ids") ? 0 : 0xff, size);
		return TRUE;
	}
	return !is_fault("no-ids") && real(file, what, info, size);
}

/* Give the 64-bit ID, which Wine withholds for a standard stream. */
static BOOL WINAPI get_short_id(HANDLE file, LPBY_HANDLE_FILE_INFORMATION info)
{
	typeof(GetFileInformationByHandleEx) *real = real_function("GetFileInformationByHandleEx");
	FILE_ID_INFO id;

	if (!real(file, FileIdInfo, &id, sizeof(id)))
		return FALSE;
	memset(info, 0, sizeof(*info));
	memcpy(&info->nFileIndexLow, &id.FileId, sizeof(info->nFileIndexLow));
	return TRUE;
}

/* The pointers through which a program calls the functions of a DLL */
void *__wrap___imp_GetConsoleMode = get_mode;
void *__wrap___imp_ReadConsoleA = read_console;
void *__wrap___imp_GetFileInformationByHandle = get_short_id;
void *__wrap___imp_GetFileInformationByHandleEx = get_info;
