package job_test

import (
	"strings"
	"testing"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/runfolder"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestErrorsHaveCodesAndRemedies(t *testing.T) {
	file := func(text string) job.File { return job.File{Path: "Job.Keep.csv", Reader: strings.NewReader(text)} }
	const pieces = "a b\nb c\nc a\nd e\n"
	taken := runfolder.Folder{Path: t.TempDir()}
	if _, err := job.Sample(t.Context(), job.Job{Source: file(pieces), Store: taken, Samples: 1}); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		job    job.Job
		code   notice.Code
		remedy string
	}{
		{job.Job{Source: file(pieces), Samples: -1}, notice.BadOption, ""},
		{job.Job{Source: file(pieces), Sampler: sampler.Options{Connected: true}}, notice.Unsuited, "Options.Connected Job.Giant"},
		{job.Job{Source: file(pieces), Store: taken}, notice.RunExists, "store.Replace"},
		{job.Job{Source: file("a b\nb c\x00\n")}, notice.BadInput, "ReadOptions.Encoding"},
		{job.Job{Bare: &job.Bare{File: file("3 3 1 1\n")}}, notice.NotGraphical, ""},
		{job.Job{Bare: &job.Bare{File: file("k,l,edges\n2,2,1\n"), Matrix: &graphio.JDMOptions{}}}, notice.NotGraphical, ""},
	} {
		if c.job.Store == nil {
			c.job.Store = runfolder.Folder{Path: t.TempDir()}
		}
		_, err := job.Sample(t.Context(), c.job)
		if err == nil {
			t.Fatalf("no error, want %s", c.code)
		}
		n := notice.Of(err)
		var remedy []string
		for _, option := range n.Remedy {
			remedy = append(remedy, option.String())
		}
		if n.Code != c.code || strings.Join(remedy, " ") != c.remedy || n.Error() != err.Error() {
			t.Errorf("%v has the code %s and the remedy %q, want %s and %q", err, n.Code, remedy, c.code, c.remedy)
		}
	}
}
