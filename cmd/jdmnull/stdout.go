package main

import (
	"errors"
	"io"
	"runtime"
	"syscall"
)

// errClosedPipe says that the reader of standard output has all that it wants.
var errClosedPipe = errors.New("standard output is closed")

// standardOutput tells its own closed pipe from any other, such as a connection
// to a server, which is a failure.
type standardOutput struct{ w io.Writer }

func (s *standardOutput) Write(p []byte) (int, error) {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	n, err := s.w.Write(p)
	if errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return n, errClosedPipe
	}
	return n, err
}
