package job_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestATypeThatTheFormatCannotHoldLeavesNoFolder(t *testing.T) {
	folder := runfolder.Folder{Path: filepath.Join(t.TempDir(), "run"), Format: graphio.GraphML}
	_, err := job.Sample(t.Context(), job.Job{
		Source: job.File{Path: "typed.csv", Reader: strings.NewReader("source,target,type\np,q,a\x01\nr,s,b\n"), Options: graphio.ReadOptions{EdgeType: "type"}},
		Store:  folder, Sampler: sampler.Options{EdgeTypes: true},
	})
	if _, absent := os.Stat(folder.Path); err == nil || !strings.Contains(err.Error(), "cannot write graphml") || absent == nil {
		t.Errorf("got the error %v, and for the folder %v", err, absent)
	}
}
