package runfolder

import (
	"os"

	"github.com/gofrs/flock"

	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// whole stands for all of a run.
var whole store.Shard

// A lock keeps others from writing the same part of a run. The system releases
// it when its process ends, in whatever way.
type lock []*flock.Flock

// lock takes the whole folder, or one shard and a share in the folder. Some
// cluster file systems have no locks, and there it takes nothing: two writers
// of one sample would write the same bytes, each by a rename.
func (f dir) lock(part store.Shard) (lock, error) {
	if err := os.MkdirAll(f.path(workName), 0o777); err != nil {
		return nil, f.writeError("", err)
	}
	open := func(part store.Shard) *flock.Flock {
		// NFS grants an exclusive lock only on a file that is open for writing.
		return flock.New(f.path(workFile(part, lockExt)), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	}
	l := lock{open(part)}
	busy := refused(l[0].TryLock())
	if !busy && !part.Whole() {
		l = append(l, open(whole))
		busy = refused(l[1].TryRLock())
	}
	if busy {
		l.release()
		return nil, notice.RunExists.Errorf("another jdmnull is writing to %s: wait for it to end", f)
	}
	return l, nil
}

func refused(locked bool, err error) bool { return !locked && err == nil }

func (l lock) release() {
	for _, file := range l {
		_ = file.Close()
	}
}

// tidy removes what a complete run no longer needs, unless someone is at work
// in the folder, who will then do it.
func (f dir) tidy() error {
	l, err := f.lock(whole)
	if err != nil {
		return nil //nolint:nilerr // see above
	}
	m, err := f.manifest()
	if err != nil || m == nil || !m.Complete {
		l.release()
		return err
	}
	err = f.removeWork(journalExt, tempExt)
	l.release() // Windows cannot remove an open file
	_ = f.removeWork(lockExt)
	_ = os.Remove(f.path(workName)) // stays while it holds measurements
	return err
}
