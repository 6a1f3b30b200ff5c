// SPDX-License-Identifier: GPL-2.0
/* system.h for Windows */

#include "command.h"

#ifdef _WIN32
#include <windows.h>

#define handle_of(fd)	((HANDLE)_get_osfhandle(fd))

/* The result is never freed, since a run converts only a few names. */
wchar_t *utf16(const char *name)
{
	size_t size = strlen(name) + 1;
	wchar_t *wide = xzalloc(size * sizeof(*wide));

	MultiByteToWideChar(CP_UTF8, 0, name, -1, wide, size);
	return wide;
}

void system_start(int *argc, char ***argv)
{
	wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);

	if (!wide)
		die("out of memory");
	*argv = xzalloc((*argc + 1) * sizeof(**argv));
	for (int i = 0; i < *argc; i++) {
		size_t size = 3 * wcslen(wide[i]) + 1;

		(*argv)[i] = xzalloc(size);
		WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, (*argv)[i], size, NULL, NULL);
	}
	for (int fd = 0; fd < 3; fd++)
		_setmode(fd, O_BINARY);
}

void catch_fatal_signals(void (*handler)(int))
{
	static const int signals[] = { SIGINT, SIGBREAK, SIGTERM, SIGABRT };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (signal(signals[i], handler) == SIG_IGN)
			signal(signals[i], SIG_IGN);
}

/*
 * On a console, read() takes Ctrl-C for the end of input, and returns before any handler runs.
 * Only ReadConsole() tells them apart, but it leaves Ctrl-Z to its caller.
 */
ssize_t read_blocking(int fd, void *buf, size_t size)
{
	DWORD mode, n;

	if (!GetConsoleMode(handle_of(fd), &mode))
		return read(fd, buf, size);
	SetLastError(0);
	if (!ReadConsoleA(handle_of(fd), buf, min_t(size_t, size, 4096), &n, NULL) ||
	    GetLastError() == ERROR_OPERATION_ABORTED) {
		errno = EINTR;
		return -1;
	}
	return n && *(char *)buf == '\032' ? 0 : n;
}

/* A file system without IDs reports 0, or all ones. */
static bool is_id(const void *id, size_t size)
{
	const u8 *bytes = id;

	return (bytes[0] && bytes[0] != 0xff) || memcmp(bytes, bytes + 1, size - 1);
}

static bool get_id(int fd, FILE_ID_INFO *id)
{
	BY_HANDLE_FILE_INFORMATION info;
	u64 index;

	if (GetFileInformationByHandleEx(handle_of(fd), FileIdInfo, id, sizeof(*id)) &&
	    is_id(&id->FileId, sizeof(id->FileId)))
		return true;
	/* FAT and network mounts may have only the 64-bit ID. */
	if (!GetFileInformationByHandle(handle_of(fd), &info))
		return false;
	index = (u64)info.nFileIndexHigh << 32 | info.nFileIndexLow;
	*id = (FILE_ID_INFO){ info.dwVolumeSerialNumber };
	memcpy(&id->FileId, &index, sizeof(index));
	return is_id(&index, sizeof(index));
}

bool same_file(int a, int b)
{
	FILE_ID_INFO x, y;

	/* Wine gives 0 as the volume of a standard stream. */
	return get_id(a, &x) && get_id(b, &y) && !memcmp(&x.FileId, &y.FileId, sizeof(x.FileId)) &&
	       (x.VolumeSerialNumber == y.VolumeSerialNumber || !y.VolumeSerialNumber);
}

int open_existing(const char *path, char **file)
{
	*file = xstrdup(path);
	return open(path, O_WRONLY);
}

const char *copy_access(int from, int to, const char *path)
{
	SECURITY_INFORMATION acl = DACL_SECURITY_INFORMATION;
	static u64 buf[16384];
	FILE_STREAM_INFO *streams = memset(buf, 0, sizeof(*streams));
	DWORD size;

	if (GetFileInformationByHandleEx(handle_of(from), FileStreamInfo, buf, sizeof(buf)) &&
	    streams->NextEntryOffset)
		return "its alternate data streams cannot be kept";
	if (GetKernelObjectSecurity(handle_of(from), acl, buf, sizeof(buf), &size) &&
	    SetFileSecurityW(utf16(path), acl, buf))
		return NULL;
	return GetLastError() == ERROR_NOT_SUPPORTED ? NULL : "its ACL cannot be kept";
}

/* The C library's rename() refuses a name that exists. */
int replace_file(const char *from, const char *to)
{
	errno = EACCES;
	return MoveFileExW(utf16(from), utf16(to), MOVEFILE_REPLACE_EXISTING) ? 0 : -1;
}
#endif
