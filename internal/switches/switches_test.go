package switches

import (
	"reflect"
	"slices"
	"testing"

	"github.com/jdmnull/jdmnull/sampler"
)

// An option that is missing here or in the sampler's own table would let runs of
// different models pass for one.
func TestEveryOptionOfAPlanIsListed(t *testing.T) {
	for field := range reflect.TypeFor[sampler.Options]().Fields() {
		var o sampler.Options
		var p sampler.Plan
		stored := reflect.ValueOf(&p).Elem().FieldByName(field.Name)
		if stored.Kind() != reflect.Bool || field.Name == "OneMode" { // which shows in Plan.Groups
			continue
		}
		stored.SetBool(true)
		if p.Match(sampler.Plan{}) == nil {
			t.Errorf("Plan.Match passes over %s", field.Name)
		}
		reflect.ValueOf(&o).Elem().FieldByName(field.Name).SetBool(true)
		listed := slices.ContainsFunc(Of(o, p), func(s Switch) bool { return s.Option == "Options."+field.Name && s.Given && s.Stored })
		if !listed && p.GraphOptions() == (sampler.Plan{}).GraphOptions() {
			t.Errorf("Of passes over %s", field.Name)
		}
	}
}
