// SPDX-License-Identifier: GPL-2.0
/* copy_access() for Linux, macOS and FreeBSD: owner, group, mode, ACL and extended attributes */

#include "command.h"

#ifndef _WIN32
#ifdef __linux__
#include <sys/xattr.h>

/* Copy the ACL.  Return 1 if there was one, 0 if neither file has one now, or -1. */
static int copy_acl(int from, int to)
{
	bool nfs = fgetxattr(from, "system.nfs4_acl", NULL, 0) > 0;
	const char *name = nfs ? "system.nfs4_acl" : "system.posix_acl_access";
	static char acl[65536];
	ssize_t size = fgetxattr(from, name, acl, sizeof(acl));

	if (size >= 0)
		return fsetxattr(to, name, acl, size, 0) ? -1 : 1;
	/* The new file may have inherited an ACL from its directory. */
	if (errno == ENODATA && !fremovexattr(to, name))
		return 0;
	return errno == ENODATA || errno == ENOTSUP ? 0 : -1;
}

/* ACLs are left to copy_acl().  Capabilities and signatures belong to the old contents. */
static bool is_copied(const char *name)
{
	return strncmp(name, "system.", strlen("system.")) && strcmp(name, "security.capability") &&
	       strcmp(name, "security.ima") && strcmp(name, "security.evm");
}

static bool copy_attributes(int from, int to)
{
	static char names[65536], value[65536], present[65536];
	ssize_t len = flistxattr(from, names, sizeof(names));

	for (char *name = names; name < names + len; name += strlen(name) + 1) {
		ssize_t size;

		if (!is_copied(name))
			continue;
		size = fgetxattr(from, name, value, sizeof(value));
		if (size < 0)
			return false;
		/* A security module may forbid setting even the label that a file has. */
		if (fgetxattr(to, name, present, sizeof(present)) == size &&
		    !memcmp(value, present, size))
			continue;
		if (fsetxattr(to, name, value, size, 0))
			return false;
	}
	return len >= 0 || errno == ENOTSUP;
}
#else
#include <sys/acl.h>

#ifdef __APPLE__
#include <copyfile.h>

static bool is_trivial(acl_t acl)
{
	return false;
}

static bool copy_attributes(int from, int to)
{
	return !fcopyfile(from, to, NULL, COPYFILE_XATTR);
}
#else
#include <sys/extattr.h>

/* FreeBSD gives every file an ACL, which may only restate its mode. */
static bool is_trivial(acl_t acl)
{
	int trivial;

	return !acl_is_trivial_np(acl, &trivial) && trivial;
}

/* Succeed only if there are none to copy. */
static bool copy_attributes(int from, int to)
{
	ssize_t len = extattr_list_fd(from, EXTATTR_NAMESPACE_USER, NULL, 0);

	return !len || (len < 0 && errno == EOPNOTSUPP);
}
#endif

/* Copy the ACL, as for Linux.  On macOS, ENOENT means that the file has none. */
static int copy_acl(int from, int to)
{
	acl_t old = acl_get_fd(from), acl = !old && errno == ENOENT ? acl_init(0) : old;
	int result = old && !is_trivial(old);

	if (!acl || acl_set_fd(to, acl))
		result = !old && (errno == ENOTSUP || errno == EOPNOTSUPP) ? 0 : -1;
	if (acl)
		acl_free(acl);
	return result;
}
#endif

/* Test whether the owner could do as much with the file after losing it to another user. */
static bool owner_needs_nothing(const struct stat *st, bool has_acl)
{
	mode_t everyone = st->st_mode >> 3 & st->st_mode & 7;

	return !st->st_uid || (!has_acl && !(st->st_mode >> 6 & 7 & ~everyone));
}

const char *copy_access(int from, int to, const char *path)
{
	struct stat old, new;
	bool chown_failed, group_lost;
	int acl;

	if (fstat(from, &old) || fstat(to, &new))
		return strerror(errno);
	if (!copy_attributes(from, to))
		return "its extended attributes cannot be kept";
	/* Only root can give a file away, and only a member can give it to a group. */
	chown_failed = fchown(to, old.st_uid, old.st_gid);
	group_lost = chown_failed && fchown(to, -1, old.st_gid) && new.st_gid != old.st_gid;
	if (group_lost && (old.st_mode >> 3 & 7) != (old.st_mode & 7))
		return "its group cannot be kept";
	acl = copy_acl(from, to);
	if (acl < 0 || (acl && group_lost))
		return "its ACL and group cannot be kept";
	if (chown_failed && new.st_uid != old.st_uid && !owner_needs_nothing(&old, acl))
		return "its owner cannot be kept, and might lose access";
	/* An ACL may have set the mode, and FAT has none to set. */
	if (fstat(to, &new) ||
	    (new.st_mode != old.st_mode && fchmod(to, old.st_mode & 0777) && errno != EPERM))
		return strerror(errno);
	return NULL;
}
#endif
