/* Linked into the programs that are built with ThreadSanitizer.
 *
 * QProcess starts a child with clone(CLONE_VM | CLONE_VFORK), so the child shares its parent's memory. TSan
 * treats every clone as a fork, and switches itself off in the child. With shared memory, that switches it
 * off for the parent's thread too. This function gives the child its own memory. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <linux/sched.h>
#include <stddef.h>
#include <sys/types.h>

typedef int Clone(int (*run)(void*), void* stack, int flags, void* argument, pid_t* parentId, void* storage,
                  pid_t* childId);

int clone(int (*run)(void*), void* stack, int flags, void* argument, pid_t* parentId, void* storage,
          pid_t* childId) {
    Clone* next = NULL;
    *(void**)&next = dlsym(RTLD_NEXT, "clone");
    return next(run, stack, flags & CLONE_VFORK ? flags & ~CLONE_VM : flags, argument, parentId, storage,
                childId);
}
