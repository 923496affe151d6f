package large

import "syscall"

// advise asks for huge pages. A refusal costs only speed.
func advise(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) }
