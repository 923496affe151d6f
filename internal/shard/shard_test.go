package shard

import (
	"strings"
	"testing"
)

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", "1", "1/", "a/b", "-1/4", "4/4", "0/0", "1/2/3"} {
		if s, err := Parse(text); err == nil {
			t.Errorf("%q is taken for %v", text, s)
		}
	}
}

func TestAuto(t *testing.T) {
	for settings, want := range map[string]string{
		"ID=2 COUNT=4 MIN=0 MAX=3":                    "2/4",
		"ID=4 COUNT=4 MIN=1 MAX=4":                    "3/4",
		"ID=20 COUNT=3 MIN=10 MAX=30 STEP=10":         "1/3",
		"ID=1 COUNT=4":                                "1/4",
		"ID=3 COUNT=2 MIN=1 MAX=3 JDMNULL_SHARDS=8":   "3/8",
		"JOB_COMPLETION_INDEX=0 JDMNULL_SHARDS=5":     "0/5",
		"ID=1 COUNT=3 MIN=0 MAX=7":                    "not evenly spaced",
		"ID=1":                                        "SLURM_ARRAY_TASK_COUNT",
		"JOB_COMPLETION_INDEX=0":                      "set JDMNULL_SHARDS",
		"JOB_COMPLETION_INDEX=5 JDMNULL_SHARDS=5":     "no shard 5/5",
		"JOB_COMPLETION_INDEX=first JDMNULL_SHARDS=5": "not a whole number",
		"": "neither",
	} {
		env := map[string]string{}
		for setting := range strings.FieldsSeq(settings) {
			name, value, _ := strings.Cut(setting, "=")
			env[name] = value
		}
		s, err := Auto(func(name string) string { return env[strings.TrimPrefix(name, "SLURM_ARRAY_TASK_")] })
		if err == nil && s.String() != want || err != nil && (len(want) == len("0/1") || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %v, %v; want %s", settings, s, err, want)
		}
	}
}
