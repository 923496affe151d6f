package neo4jsync

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/notice"
	"github.com/jdmnull/jdmnull/sampler"
)

// The files of an import. The run's is written last: the importer fails
// without it, so that files cut short cannot be loaded.
const (
	nodesFile   = "jdm-nodes.csv"
	linksFile   = "jdm-links.csv"
	samplesFile = "jdm-samples.csv"
	schemaFile  = "jdm-schema.cypher"
	runFile     = "jdm-run.csv"
)

// findingFiles has a file for each of findingLabels, written if it has any rows. That of
// JDMPairFinding is jdm-pair-findings.csv.
var findingFiles = func() (files []string) {
	for _, label := range findingLabels {
		files = append(files, strings.ToLower(regexp.MustCompile(`[A-Z][a-z]`).ReplaceAllString(label, "-$0"))+"s.csv")
	}
	return files
}()

var importFiles = append([]string{runFile, schemaFile, samplesFile, linksFile, nodesFile}, findingFiles...)

// importBuffer is the size of the importer's own buffer, which must hold a row.
const importBuffer = 4 << 20

// An Import writes a run as files for neo4j-admin, which loads them into an
// empty, stopped database far faster than any client can. The database then
// holds what a [Writer] would have made. An Import is safe for concurrent use.
type Import struct {
	dir     string
	plan    sampler.Plan
	options WriteOptions
	copies  *copies
	run     values

	mu           sync.Mutex
	nodes, links *importFile
	draws        map[int]sampler.Draw
	finished     bool
	longest      int      // row, in bytes
	findings     []string // the arguments that load them
}

// NewImport starts the files in a folder, which must be new or empty, or, for
// [Replace], hold only an earlier import. It cannot resume, or write a shard.
// The caller must call Close.
func NewImport(dir string, plan sampler.Plan, nodes *gonumgraph.NodeSet, o WriteOptions) (*Import, error) {
	if o.joins() {
		return nil, notice.BadOption.Errorf("import files are written in one go: they cannot be resumed or divided into shards")
	}
	c, run, err := prepare(plan, nodes, o)
	if err != nil {
		return nil, err
	}
	header, err := c.importHeader()
	if err != nil {
		return nil, err
	}
	if err := CheckImportFolder(dir, o.Existing); err != nil {
		return nil, err
	}
	m := &Import{dir: dir, plan: plan, options: o, copies: c, run: run, draws: map[int]sampler.Draw{}}
	if err := errors.Join(os.MkdirAll(dir, 0o777), m.remove(importFiles)); err != nil {
		return nil, err
	}
	linkHeader := ":START_ID(JDMNode),:END_ID(JDMNode),logWeight:double"
	if plan.EdgeWeights {
		linkHeader += ",weight:double"
	}
	if plan.EdgeTypes {
		linkHeader += ",type:string"
	}
	if m.nodes, err = m.createFile(m.path(nodesFile), header); err == nil {
		m.links, err = m.createFile(m.path(linksFile), linkHeader)
	}
	if err != nil {
		return nil, errors.Join(err, m.Close())
	}
	return m, nil
}

// CheckImportFolder returns the error that [NewImport] would give for a folder.
func CheckImportFolder(dir string, existing Existing) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		if !slices.Contains(importFiles, entry.Name()) {
			return notice.RunExists.Errorf("%s holds other things, such as %s: give a new or empty folder", dir, entry.Name())
		}
	}
	if len(entries) > 0 && existing != Replace {
		return notice.RunExists.Errorf("%w in %s: give another folder, or %v", ErrRunExists, dir, option.Replace)
	}
	return nil
}

func (m *Import) path(name string) string { return filepath.Join(m.dir, name) }

func (m *Import) remove(files []string) error {
	for _, name := range files {
		if err := os.Remove(m.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// Write adds one sample, in any order, unless it was added already.
func (m *Import) Write(s sampler.Sample) error {
	if err := checkSample(s, m.plan, m.options.Samples); err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if _, ok := m.draws[s.Index]; ok {
		return nil
	}
	base := int64(s.Index) * int64(m.plan.Nodes)
	shared := appendCells(nil, SampleLabel(m.options.Run, s.Index), m.options.Run, int64(s.Index))
	var row []byte
	for i, key := range m.copies.keys {
		row = appendCells(append(appendCells(row[:0], base+int64(i)), shared...), key)
		for _, column := range m.copies.columns {
			row = appendCells(row, column[i])
		}
		m.nodes.writeRow(row)
	}
	shared = appendCells(nil, s.LogWeight)
	types := s.Graph.Types()
	for e := range s.Graph.TypedEdges() {
		row = append(appendCells(row[:0], base+int64(e.U), base+int64(e.V)), shared...)
		if m.plan.EdgeWeights {
			row = appendCells(row, e.Weight)
		}
		if types != nil {
			row = appendCells(row, types[e.Type])
		}
		m.links.writeRow(row)
	}
	if err := errors.Join(m.nodes.Flush(), m.links.Flush()); err != nil {
		return err
	}
	m.draws[s.Index] = s.Draw
	return nil
}

// Draws returns those of the samples added so far, in order of index.
func (m *Import) Draws() []sampler.Draw {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.SortedFunc(maps.Values(m.draws), func(a, b sampler.Draw) int { return a.Index - b.Index })
}

// Finish writes the weights and the run, once every sample is added. The
// comparison is as for [Run.SetComparison], or nil. Finish may be called again
// to give another.
func (m *Import) Finish(comparison json.RawMessage) error {
	draws := m.Draws()
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(draws) < m.options.Samples {
		return notice.Unfinished.Errorf("only %d of the run's %d samples were written", len(draws), m.options.Samples)
	}
	all := tally(draws)
	samples := make([]values, len(draws))
	for i, d := range draws {
		samples[i] = drawProperties(d)
		maps.Copy(samples[i], values{"run": m.options.Run, "index": int64(d.Index), "weight": all.Weight(d), "complete": true})
	}
	maps.Copy(m.run, summaryProperties(all.Summary(m.plan)))
	m.finished = false
	err := errors.Join(m.remove([]string{runFile}), m.nodes.file.Sync(), m.links.file.Sync(), m.writeTable(samplesFile, samples), m.writeFindings(comparison),
		os.WriteFile(m.path(schemaFile), []byte(strings.Join(schema, ";\n")+";\n"), 0o666))
	if err == nil {
		err = m.writeTable(runFile, []values{m.run})
	}
	m.finished = err == nil
	return err
}

func (m *Import) writeFindings(comparison json.RawMessage) error {
	if comparison == nil {
		return nil
	}
	found := findingsOf(m.options.Run, comparison, integersOf(m.copies.keys))
	m.run["comparison"], m.run["findings"], m.findings = string(comparison), int64(len(found)), nil
	err := m.remove(findingFiles)
	for i, label := range findingLabels {
		if rows := rowsOf(found, label); len(rows) > 0 {
			err = errors.Join(err, m.writeTable(findingFiles[i], rows))
			m.findings = append(m.findings, "--nodes="+label+"="+m.path(findingFiles[i]))
		}
	}
	return err
}

// Command returns the words of the command that loads the files into the named
// database, and the path of the Cypher to run in it once the server is started,
// which makes the indexes. It depends on what Finish wrote last.
func (m *Import) Command(database string) (words []string, cypherFile string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	words = []string{"neo4j-admin", "database", "import", "full", database, "--id-type=integer", "--multiline-fields=true", "--array-delimiter=U+001F"}
	if m.longest > importBuffer/2 {
		words = append(words, "--read-buffer-size="+strconv.Itoa(m.longest+importBuffer))
	}
	return slices.Concat(words, []string{
		"--nodes=JDMRun=" + m.path(runFile), "--nodes=JDMSample=" + m.path(samplesFile),
		"--nodes=JDMNode=" + m.path(nodesFile), "--relationships=JDM_LINK=" + m.path(linksFile),
	}, m.findings), m.path(schemaFile)
}

// Close closes the files, and removes them unless Finish has succeeded.
func (m *Import) Close() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	var err error
	for _, f := range []*importFile{m.nodes, m.links} {
		if f != nil {
			err = errors.Join(err, f.file.Close())
		}
	}
	if !m.finished {
		err = errors.Join(err, m.remove(importFiles))
	}
	return err
}
