package runfolder

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
	"github.com/jdmnull/jdmnull/store"
)

const (
	formatName    = "jdmnull-run"
	formatVersion = 2
)

// NoGraphs is the format of a run that keeps only its weights and results.
const NoGraphs graphio.Format = "none"

// Formats returns the formats that a folder's samples can have, the default first.
func Formats() []graphio.Format {
	return []graphio.Format{graphio.CSV, graphio.GraphML, graphio.GML, graphio.DOT, NoGraphs}
}

// A runSpec is what all the shards of a run have in common.
type runSpec struct {
	Run     string         `json:"run"`
	Samples int            `json:"samples"`
	Format  graphio.Format `json:"sample_format"`
	Plan    sampler.Plan   `json:"plan"`
	// Attributes is a fingerprint of the node attributes in the samples' files. Begin sets it.
	Attributes string `json:"attributes,omitempty"`
}

func (s runSpec) common() store.Spec { return store.Spec{Run: s.Run, Samples: s.Samples, Plan: s.Plan} }

func fingerprintAttributes(nodes *gonumgraph.NodeSet) string {
	if len(nodes.Attributes()) == 0 {
		return ""
	}
	hash := sha256.New()
	for _, attribute := range nodes.Attributes() {
		fmt.Fprintf(hash, "%d:%s\n", len(attribute.Name()), attribute.Name())
		for node, value := range attribute.All() {
			fmt.Fprintf(hash, "%d %d:%s\n", node, len(value), value)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// match returns an error that names the first difference, with s's value first.
func (s runSpec) match(other runSpec) error {
	if err := s.Plan.Match(other.Plan); err != nil {
		return err
	}
	switch {
	case s.Samples != other.Samples:
		return notice.OtherRun.Errorf("they differ in the number of samples: %d against %d", s.Samples, other.Samples)
	case s.Run != other.Run:
		return notice.OtherRun.Errorf("they differ in name: %q against %q", s.Run, other.Run)
	case s.Format != other.Format:
		return notice.OtherRun.Errorf("they differ in the format of the samples: %s against %s", s.Format, other.Format)
	case s.Attributes != other.Attributes:
		return notice.OtherRun.Errorf("they differ in the node attributes that the samples carry")
	}
	return nil
}

// A header has the fields that every version of the manifest will keep.
type header struct {
	Kind    string `json:"format"`
	Version int    `json:"format_version"`
}

type manifest struct {
	header
	Complete bool `json:"complete"`
	runSpec
	// These are set once the run is complete.
	Summary         *sampler.Summary `json:"summary,omitempty"`
	WeightsChecksum uint32           `json:"weights_crc32,omitempty"`
}

// newManifest has the lowest version that can hold the run: 1 for the models that
// readers of that version know, and 2 for those that they would mistake for them.
func newManifest(spec runSpec) manifest {
	return manifest{header: header{formatName, min(max(spec.Plan.Revision, 1), formatVersion)}, runSpec: spec}
}

func (m manifest) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(m)
}

// manifest returns nil if the folder is vacant, and an error if it holds
// something other than a run that this release can read.
func (f dir) manifest() (*manifest, error) {
	if info, err := os.Stat(string(f)); err == nil && !info.IsDir() {
		return nil, notice.BadOption.Errorf("%s is a file: a run needs a folder", f)
	}
	names, err := list(string(f))
	if err != nil {
		return nil, err
	}
	if !slices.Contains(names, manifestName) {
		// Another shard may have been starting while the folder was listed.
		if _, err := os.Lstat(f.path(manifestName)); err != nil {
			return nil, f.checkVacant(names)
		}
	}
	data, err := os.ReadFile(f.path(manifestName))
	if err != nil {
		return nil, err
	}
	m, err := parseManifest(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.path(manifestName), err)
	}
	return m, nil
}

// existing is manifest for a folder that must hold a run.
func (f dir) existing() (*manifest, error) {
	if _, err := os.Stat(f.path(manifestName)); os.IsNotExist(err) {
		return nil, notice.NoRun.Errorf("there is no run in %s: it has no %s", f, manifestName)
	}
	m, err := f.manifest()
	if m == nil && err == nil {
		err = notice.NoRun.Errorf("the run in %s has just been deleted", f)
	}
	return m, err
}

func parseManifest(data []byte) (*manifest, error) {
	var m manifest
	if err := json.Unmarshal(data, &m.header); err != nil {
		return nil, notice.Damaged.Errorf("this is not the manifest of a run, or it is damaged: %w", err)
	}
	switch {
	case m.Kind != formatName || m.Version < 1:
		return nil, notice.Damaged.Errorf("this is not the manifest of a run: it lacks the format %q and its version", formatName)
	case m.Version > formatVersion:
		return nil, notice.Newer.Errorf("the run has format version %d, and this jdmnull reads up to version %d: use a newer release", m.Version, formatVersion)
	}
	if err := json.Unmarshal(data, &m); err != nil {
		return nil, notice.Damaged.Errorf("the manifest is damaged: %w", err)
	}
	if m.Samples < 1 || m.Samples > store.MaxSamples || !slices.Contains(Formats(), m.Format) {
		return nil, notice.Damaged.Errorf("the manifest is damaged: it declares %d samples in the format %q", m.Samples, m.Format)
	}
	return &m, m.Plan.Model.Validate()
}
