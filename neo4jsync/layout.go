package neo4jsync

import (
	"encoding/json"
	"fmt"
	"maps"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// The versions of the layout. Runs of every version up to the latest can be opened.
const (
	// FormatVersion is that of a run which every release can read and drop.
	FormatVersion = 1
	// LatestFormatVersion is that of a run whose model is newer than version 1, or
	// which has written properties on the user's nodes.
	LatestFormatVersion = 2
)

// Errors that callers may look for with [errors.Is].
var (
	ErrNoRun     = notice.NoRun.Errorf("there is no run")
	ErrRunExists = notice.RunExists.Errorf("there is already a run")
)

// Parts of queries. Whoever needs the locks of both a run and a sample takes the
// run's first.
const (
	matchRun    = "MATCH (r:JDMRun {run: $run}) "
	lockRun     = matchRun + "SET r.lock = true REMOVE r.lock WITH r "
	matchSample = "MATCH (s:JDMSample {run: $run, index: $index}) "
	// matchSamples gives the samples of a run by the index on both properties.
	matchSamples = "MATCH (s:JDMSample) WHERE s.run = $run AND s.index >= 0 "

	// These leave out the results of compare, which may be large.
	returnRun    = "RETURN r {.run, .formatVersion, .samples, .shards, .complete, .dropping, .ess, .created, .plan, .selection, .copiedProperties, .copies}"
	returnSample = "RETURN s {.index, .complete, .logWeight, .overlap, .hubOverlap, .weightOverlap, .strengthError, .writer, .batches}"
)

// lock takes a node's lock until the transaction ends, and changes nothing.
func lock(node string) string {
	return fmt.Sprintf("SET %[1]s.lock = true REMOVE %[1]s.lock WITH %[1]s ", node)
}

// copyNode is the pattern of the node s that stands for a sample, or for the
// observed copy. That has a label of its own, to stay out of sums over samples.
func copyNode(index int) string {
	if index == observedIndex {
		return "(s:JDMObserved {run: $run, index: $index}) "
	}
	return "(s:JDMSample {run: $run, index: $index}) "
}

func matchCopy(index int) string { return "MATCH " + copyNode(index) }

// RunInfo describes a stored run.
type RunInfo struct {
	Name          string `json:"run"`
	FormatVersion int    `json:"format_version"`
	// Samples is how many the run is meant to have, and Written how many of
	// them are complete.
	Samples int `json:"samples"`
	Written int `json:"written"`
	// Shards is the number of shards that an incomplete run was last given, if any.
	Shards int `json:"shards,omitempty"`
	// Complete is true once every sample is written and has its weight.
	Complete bool `json:"complete"`
	// Dropping is true for a run whose removal has begun and not ended.
	Dropping bool `json:"dropping,omitempty"`
	// ESS is the effective sample size, nil until the run is complete.
	ESS     *float64  `json:"ess"`
	Created time.Time `json:"created"`
	// Plan is zero for a run of a newer format version.
	Plan sampler.Plan `json:"plan"`
	// Properties names what was copied onto the nodes.
	Properties []string `json:"copied_properties,omitempty"`
	// Selection reads the observed graph again, if it came from Neo4j. It is nil
	// for a run that was written without [WriteOptions.Origin].
	Selection *Selection `json:"selection,omitempty"`

	copies string // fingerprint
}

// runProperties returns those of a new JDMRun. The plan is what is read back;
// the properties that repeat parts of it are there for Cypher.
func runProperties(o WriteOptions, plan sampler.Plan, c *copies) (values, error) {
	text, err := json.Marshal(plan)
	if err != nil {
		return nil, err
	}
	version := FormatVersion
	if plan.Revision > 1 {
		version = LatestFormatVersion
	}
	var selection []byte
	if o.Origin != nil {
		if selection, err = json.Marshal(o.Origin.selectionOf(plan)); err != nil {
			return nil, err
		}
	}
	properties := withoutEmpty(values{
		"run": o.Run, "formatVersion": int64(version), "samples": int64(o.Samples), "complete": false,
		"seed": strconv.FormatUint(plan.Seed, 10), "method": string(plan.Method), "model": string(plan.Model),
		"directed": plan.Directed, "edgeWeights": plan.EdgeWeights, "keep": plan.Keep,
		"nodes": int64(plan.Nodes), "edges": int64(plan.Edges), "plan": string(text), "selection": string(selection),
		"copiedProperties": c.names, "copies": c.fingerprint(), "trialOf": o.trialOf,
		"created": time.Now().UTC().Truncate(time.Second),
	})
	for _, m := range sampler.ModelOptions(new(sampler.Options), &plan) {
		if _, kept := m.Stored(); kept && m.Bool() != nil && m.Option != option.OneMode {
			name := strings.TrimPrefix(m.Option.Field, "Options.")
			properties[strings.ToLower(name[:1])+name[1:]] = true
		}
	}
	return properties, nil
}

// withoutEmpty leaves out empty text and lists, as the importer would.
func withoutEmpty(v values) values {
	maps.DeleteFunc(v, func(_ string, value any) bool {
		list, isList := value.([]string)
		return isList && len(list) == 0 || value == ""
	})
	return v
}

// summaryProperties returns those that a JDMRun gains when it is complete.
func summaryProperties(s sampler.Summary) values {
	v := values{"complete": true, "ess": s.ESS, "warnings": s.Warnings}
	if s.LogCount != nil {
		v["logCount"] = *s.LogCount
	}
	return withoutEmpty(v)
}

func drawProperties(d sampler.Draw) values {
	v := values{"logWeight": d.LogWeight, "overlap": d.Overlap, "hubOverlap": d.HubOverlap}
	if d.WeightOverlap != 0 || d.StrengthError != 0 {
		v["weightOverlap"], v["strengthError"] = d.WeightOverlap, d.StrengthError
	}
	return v
}

func drawOf(sample values) sampler.Draw {
	return sampler.Draw{
		Index: int(field[int64](sample, "index")), LogWeight: field[float64](sample, "logWeight"),
		Overlap: field[float64](sample, "overlap"), HubOverlap: field[float64](sample, "hubOverlap"),
		WeightOverlap: field[float64](sample, "weightOverlap"), StrengthError: field[float64](sample, "strengthError"),
	}
}

// infoOf reads a JDMRun. It returns what it could read along with any error.
func infoOf(run values) (RunInfo, error) {
	info := RunInfo{
		Name: field[string](run, "run"), FormatVersion: int(field[int64](run, "formatVersion")),
		Samples: int(field[int64](run, "samples")), Shards: int(field[int64](run, "shards")),
		Complete: field[bool](run, "complete"), Dropping: field[bool](run, "dropping"),
		Created: field[time.Time](run, "created").UTC(), Properties: texts(run["copiedProperties"]), copies: field[string](run, "copies"),
	}
	if ess, ok := run["ess"].(float64); ok {
		info.ESS = &ess
	}
	if err := info.checkVersion(); err != nil {
		return info, err
	}
	if err := json.Unmarshal([]byte(field[string](run, "plan")), &info.Plan); err != nil {
		return info, notice.Damaged.Errorf("the run %q is damaged, as its plan cannot be read (%w): drop it", info.Name, err)
	}
	if text, ok := run["selection"].(string); ok {
		if err := json.Unmarshal([]byte(text), &info.Selection); err != nil {
			return info, notice.Damaged.Errorf("the run %q is damaged, as its selection cannot be read (%w): drop it", info.Name, err)
		}
	}
	return info, nil
}

func (info RunInfo) checkVersion() error {
	if info.FormatVersion > LatestFormatVersion {
		return notice.Newer.Errorf("the run %q has format version %d, and this release knows versions up to %d: use a newer jdmnull",
			info.Name, info.FormatVersion, LatestFormatVersion)
	}
	return nil
}

// runNode returns the properties of a JDMRun, after matchRun or lockRun.
func runNode(t tx, match, name string) (values, error) {
	run, err := first[values](t, match+returnRun, values{"run": name})
	if err == nil && run == nil {
		err = fmt.Errorf("%w %q", ErrNoRun, name)
	}
	return run, err
}

// findRun reads a run that can be used.
func findRun(t tx, match, name string) (RunInfo, error) {
	run, err := runNode(t, match, name)
	if err != nil {
		return RunInfo{}, err
	}
	info, err := infoOf(run)
	if err == nil && info.Dropping {
		err = notice.Unfinished.Errorf("the run %q is being dropped: if that was interrupted, drop it again", name)
	}
	return info, err
}

// completeDraws returns those of a run's complete samples, in order of index.
func completeDraws(t tx, run string) ([]sampler.Draw, error) {
	var draws []sampler.Draw
	err := t.each(matchSamples+"AND s.complete WITH s ORDER BY s.index "+returnSample, values{"run": run}, func(row *neo4j.Record) error {
		draws = append(draws, drawOf(row.Values[0].(values)))
		return nil
	})
	return draws, err
}

func incompleteSample(run string, index int) error {
	if index == observedIndex {
		return notice.Unfinished.Errorf("the observed copy of the run %q is not complete: measure again", run)
	}
	return notice.Unfinished.Errorf("sample %d of the run %q is not complete: resume the run", index, run)
}
