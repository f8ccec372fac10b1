//go:build cgo && !headless && !ci

package app

/*
#include <malloc.h>
#include <sys/resource.h>

// The C library reserves 64 MiB of addresses for each thread, which under "ulimit -v" leaves none for the data.
// This runs before the first thread starts.
__attribute__((constructor)) static void shareOneArena(void) {
#ifdef M_ARENA_MAX
	struct rlimit limit;
	if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
		mallopt(M_ARENA_MAX, 1);
	}
#endif
}
*/
import "C"
