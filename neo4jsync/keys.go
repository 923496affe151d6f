package neo4jsync

import (
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

// A keyRule names the nodes that have a label, or any node, by a property.
type keyRule struct{ label, property string }

// keys returns Key and Keys, each once.
func (s Selection) keys() []string {
	var all []string
	for _, key := range append([]string{s.Key}, s.Keys...) {
		if key != "" && !slices.Contains(all, key) {
			all = append(all, key)
		}
	}
	return all
}

// readings returns what a key may mean, in order of preference. Labels and
// properties may both hold dots.
func readings(key string) []keyRule {
	rules := []keyRule{{property: key}}
	for at := 1; at < len(key)-1; at++ {
		if key[at] == '.' {
			rules = append(rules, keyRule{key[:at], key[at+1:]})
		}
	}
	return rules
}

// keyRules settles what the keys mean. A rule for any node comes last.
func (c *collector) keyRules() ([]keyRule, error) {
	var byLabel, plain []keyRule
	for _, key := range c.keys() {
		rules := readings(key)
		at := slices.IndexFunc(rules, func(rule keyRule) bool {
			return slices.ContainsFunc(c.nodes, func(n foundNode) bool {
				return rule.label == "" && c.property(n, key) != nil || slices.Contains(n.labels, rule.label)
			})
		})
		switch {
		case at < 0 && len(rules) > 1:
			return nil, notice.BadInput.Errorf("the key %q is missing from every selected node, and none has the label %q: their labels are %s", key, rules[1].label, words.List(c.labels()))
		case at < 0:
			return nil, notice.BadInput.Errorf("the key %q is missing from every selected node%s", key, c.knownProperties())
		case at == 0:
			plain = append(plain, rules[0])
		case slices.ContainsFunc(byLabel, func(r keyRule) bool { return r.label == rules[at].label }):
			return nil, notice.BadInput.Errorf("the label %q is given two keys: give it one", rules[at].label)
		default:
			byLabel = append(byLabel, rules[at])
		}
	}
	if len(plain) > 1 {
		return nil, notice.BadInput.Errorf("both %q and %q are given as the key of every node: write each as LABEL.PROPERTY", plain[0].property, plain[1].property)
	}
	return append(byLabel, plain...), nil
}

// labels returns those of the selected nodes.
func (c *collector) labels() []string {
	var all []string
	for _, node := range c.nodes {
		for _, label := range node.labels {
			if !slices.Contains(all, label) {
				all = append(all, label)
			}
		}
	}
	slices.Sort(all)
	return all
}

// findKeys gives each node the key of the first rule that fits it. Where there
// are several rules, the key of one with a label is LABEL:VALUE.
func (c *collector) findKeys() (err error) {
	if slices.ContainsFunc(c.nodes, func(n foundNode) bool { return !n.described }) {
		return notice.BadInput.Errorf("the graph changed while it was being read: try again when nothing writes to it")
	}
	if c.named || len(c.nodes) == 0 {
		return nil
	}
	if c.rules, err = c.keyRules(); err != nil {
		return err
	}
	missing := make([][]string, len(c.rules))
	for u := range c.nodes {
		node := &c.nodes[u]
		if len(c.rules) == 0 {
			node.key = node.id
			continue
		}
		at := slices.IndexFunc(c.rules, func(r keyRule) bool { return r.label == "" || slices.Contains(node.labels, r.label) })
		if at < 0 {
			return notice.BadInput.Errorf("no key is given for the node with element id %s, whose labels are %s: add one as LABEL.PROPERTY", node.id, words.List(node.labels))
		}
		rule := c.rules[at]
		node.key = c.property(*node, rule.property)
		name, ok := keyName(node.key)
		switch node.ownKey = name; {
		case node.key == nil:
			missing[at] = append(missing[at], node.id)
		case !ok:
			return notice.BadInput.Errorf("the key %q of the node with element id %s is %s: a key must be a string or an integer", rule, node.id, show(node.key))
		case rule.label != "" && len(c.rules) > 1:
			node.key = rule.label + ":" + name
		}
	}
	for at, ids := range missing {
		if len(ids) > 0 {
			return notice.BadInput.Errorf("the key %q is missing from %d of the %d nodes (element ids %s): choose a property that every selected node has, or one for each label, as LABEL.PROPERTY",
				c.rules[at], len(ids), len(c.nodes), words.List(ids[:min(len(ids), 3)]))
		}
	}
	return nil
}

func (r keyRule) String() string { return strings.TrimPrefix(r.label+"."+r.property, ".") }

// nameNodes renames each node from its element id to its key.
func (c *collector) nameNodes() error {
	if err := c.findKeys(); err != nil {
		return err
	}
	var repeated []string
	times := make(map[string]int, len(c.nodes))
	for u, node := range c.nodes {
		name, _ := keyName(node.key)
		if times[name]++; times[name] == 2 {
			repeated = append(repeated, name)
		}
		c.builder.Rename(u, name)
	}
	if len(repeated) == 0 {
		return nil
	}
	remedy := "choose a property that is unique among the selected nodes"
	if len(c.rules) == 1 && len(c.labels()) > 1 {
		remedy += ", or give each label its key, as LABEL.PROPERTY"
	}
	return notice.BadInput.Errorf("the key %s is repeated: more than one node has the value %s; %s", words.List(c.keys()), words.List(repeated[:min(len(repeated), 3)]), remedy)
}
