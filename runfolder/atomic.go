package runfolder

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// content writes a file's bytes.
type content func(io.Writer) error

func bytesOf(data []byte) content {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// stage writes a temporary file under work/ and returns its path and checksum.
// It waits for the disk only if the file is to be durable: samples need not be,
// since they are checked against their checksums and can be drawn again.
func (f dir) stage(ctx context.Context, owner store.Shard, durable bool, write content) (string, uint32, error) {
	path := f.path(workFile(owner, rand.Text()+"."+tempExt))
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", 0, err
	}
	sum := crc32.NewIEEE()
	err = write(io.MultiWriter(watcher{ctx}, file, sum))
	if err == nil && durable {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return path, sum.Sum32(), err
}

// writeFile gives a file its content in one step, and returns its checksum.
func (f dir) writeFile(ctx context.Context, owner store.Shard, name string, durable bool, write content) (uint32, error) {
	temp, sum, err := f.stage(ctx, owner, durable, write)
	if err == nil {
		if err = os.Rename(temp, f.path(name)); err != nil {
			_ = os.Remove(temp)
		}
	}
	return sum, f.writeError(name, err)
}

// createFile is writeFile, but leaves alone a file that is there. Of several
// shards that start at once, one wins.
func (f dir) createFile(ctx context.Context, owner store.Shard, name string, write content) error {
	temp, _, err := f.stage(ctx, owner, true, write)
	if err != nil {
		return f.writeError(name, err)
	}
	defer os.Remove(temp)
	if err := os.Link(temp, f.path(name)); err == nil || errors.Is(err, fs.ErrExist) {
		return nil
	}
	// Without hard links two shards may both win. Their journals still tell if they differ.
	return f.writeError(name, os.Rename(temp, f.path(name)))
}

// writeError names the file that the user knows, not the temporary one.
func (f dir) writeError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", f.path(name), pathErr.Err)
	}
	return err
}

// A watcher discards what it is given, and fails once its context has ended.
type watcher struct{ ctx context.Context }

func (w watcher) Write(p []byte) (int, error) {
	if err := context.Cause(w.ctx); err != nil {
		return 0, err
	}
	return len(p), nil
}

// errDamaged marks a file that is gone or has changed.
var errDamaged = notice.Damaged.Errorf("to restore it, repeat what made the run, with %v", option.Resume)

// copyChecked copies a file to w, and fails at the end unless it has the checksum.
func copyChecked(ctx context.Context, w io.Writer, path string, want uint32) error {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is missing: %w", path, errDamaged)
	}
	if err != nil {
		return err
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	if _, err := io.Copy(io.MultiWriter(watcher{ctx}, w, sum), file); err != nil {
		return err
	}
	if sum.Sum32() != want {
		return changed(path)
	}
	return nil
}

func changed(path string) error {
	return fmt.Errorf("%s has changed since it was written: %w", path, errDamaged)
}
