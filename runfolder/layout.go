package runfolder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/shard"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/store"
)

// The names in a run folder.
const (
	manifestName = "manifest.json"
	weightsName  = "weights.csv"
	resultsName  = "compare.json"
	samplesName  = "samples"
	workName     = "work"
)

// The extensions of the files under work/.
const (
	journalExt      = "journal"
	measurementsExt = "measurements"
	checkpointExt   = "checkpoint"
	lockExt         = "lock"
	tempExt         = "tmp"
)

var (
	workPattern   = regexp.MustCompile(`^(?:run|shard-(\d+)-of-(\d+))\.(?:\w+\.)?(journal|measurements|checkpoint|lock|tmp)$`)
	samplePattern = regexp.MustCompile(`^sample-\d{6,}\.\w+$`)
	// clutter is what systems put in a folder that their users take for empty.
	clutter = regexp.MustCompile(`^(lost\+found|\.DS_Store|Thumbs\.db|desktop\.ini)$`)
)

// A dir is the path of a run folder, which need not exist.
type dir string

func (f dir) path(name string) string { return filepath.Join(string(f), filepath.FromSlash(name)) }

func sampleName(index int, format graphio.Format) string {
	return fmt.Sprintf("%s/sample-%06d.%s", samplesName, index, format)
}

// workFile returns the name of a file that belongs to one shard.
func workFile(part store.Shard, ext string) string {
	if part.Whole() {
		return path.Join(workName, "run."+ext)
	}
	return path.Join(workName, fmt.Sprintf("shard-%d-of-%d.%s", part.Index, part.Count, ext))
}

// A workEntry is one of our files under work/.
type workEntry struct {
	name string
	part store.Shard
}

// work lists our files under work/ that have one of the extensions.
func (f dir) work(exts ...string) ([]workEntry, error) {
	names, err := list(f.path(workName))
	var entries []workEntry
	for _, name := range names {
		if match := workPattern.FindStringSubmatch(name); match != nil && slices.Contains(exts, match[3]) {
			part, _ := shard.Parse(match[1] + "/" + match[2]) // the whole run, if there are no numbers
			entries = append(entries, workEntry{path.Join(workName, name), part})
		}
	}
	return entries, err
}

// list returns the names in a directory, or none if it does not exist.
func list(path string) ([]string, error) {
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// checkVacant refuses a folder, without a manifest, that holds anything but the
// first traces of a run.
func (f dir) checkVacant(names []string) error {
	for _, name := range names {
		if clutter.MatchString(name) || name == workName && f.onlyOurWork() {
			continue
		}
		return notice.RunExists.Errorf("%s is not a run folder, and holds other things, such as %s: give a new or empty folder", f, name)
	}
	return nil
}

func (f dir) onlyOurWork() bool {
	names, err := list(f.path(workName))
	return err == nil && !slices.ContainsFunc(names, func(name string) bool { return !workPattern.MatchString(name) })
}

// remove deletes files, of which some may be gone already.
func (f dir) remove(names ...string) error {
	for _, name := range names {
		if err := os.Remove(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// removeWork deletes our files under work/ that have one of the extensions.
func (f dir) removeWork(exts ...string) error {
	entries, err := f.work(exts...)
	for _, entry := range entries {
		err = errors.Join(err, f.remove(entry.name))
	}
	return err
}

// removeSamples deletes our files under samples/, and the directory if that empties it.
func (f dir) removeSamples() error {
	names, err := list(f.path(samplesName))
	if err != nil {
		return err
	}
	for _, name := range names {
		if samplePattern.MatchString(name) {
			if err := f.remove(path.Join(samplesName, name)); err != nil {
				return err
			}
		}
	}
	_ = os.Remove(f.path(samplesName))
	return nil
}
