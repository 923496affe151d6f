package console

import (
	"errors"
	"io"
	"os"
	"runtime"
	"syscall"
)

// ErrClosedPipe says that the reader of standard output has all that it wants.
var ErrClosedPipe = errors.New("standard output is closed")

// Stdout tells its own closed pipe from any other, such as a connection
// to a server, which is a failure.
type Stdout struct{ io.Writer }

func (s Stdout) Write(p []byte) (int, error) {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	n, err := s.Writer.Write(p)
	if errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return n, ErrClosedPipe
	}
	return n, err
}

// FiledApart reports whether stdout goes to a file that stderr does not go to.
func FiledApart(stdout, stderr io.Writer) bool {
	stat := func(w io.Writer) (info os.FileInfo) {
		if file, ok := w.(*os.File); ok {
			info, _ = file.Stat()
		}
		return info
	}
	out := stat(stdout)
	return out != nil && out.Mode().IsRegular() && !os.SameFile(out, stat(stderr))
}
