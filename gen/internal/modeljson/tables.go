package modeljson

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

type table struct {
	Name     string   `json:"name"`
	Title    string   `json:"title"`
	Parent   string   `json:"parent,omitempty"`
	Join     []string `json:"join,omitempty"`
	Key      []string `json:"key,omitempty"`
	Single   bool     `json:"single,omitempty"`
	Distinct bool     `json:"distinct,omitempty"`
	Fields   []field  `json:"fields"`
}

func tableOf(t *runtime.Table) table {
	converted := table{
		Name: t.Name, Title: t.Title, Join: lists.Map(t.Join, fieldName), Key: lists.Map(t.Key, fieldName),
		Single: t.Single, Distinct: t.Distinct, Fields: lists.Map(t.Columns, fieldOf),
	}
	if t.Parent != nil {
		converted.Parent = t.Parent.Name
	}
	return converted
}

type field struct {
	Name       string   `json:"name"`
	Kind       string   `json:"kind"`
	DataFormat string   `json:"data_format,omitempty"`
	Aliases    []string `json:"aliases,omitempty"`
	Item       int      `json:"item,omitempty"`
}

func fieldOf(f *runtime.Column) field {
	return field{Name: f.Name, Kind: f.Kind.String(), DataFormat: f.Format.Text, Aliases: f.Aliases, Item: f.Item}
}

// fieldName returns table.field, or "" for none.
func fieldName(f *runtime.Column) string {
	if f == nil {
		return ""
	}
	return f.String()
}

type reference struct {
	Name    string            `json:"name"`
	Called  string            `json:"called,omitempty"`
	Lists   string            `json:"lists,omitempty"`
	Columns []referenceColumn `json:"columns"`
}

type referenceColumn struct {
	Name       string `json:"name"`
	Kind       string `json:"kind"`
	DataFormat string `json:"data_format,omitempty"`
	From       string `json:"from,omitempty"`
}

func referenceOf(r *model.Reference) reference {
	return reference{r.Name, r.Phrase, fieldName(r.Lists), lists.Map(r.Columns, func(c *runtime.Column) referenceColumn {
		return referenceColumn{c.Name, c.Kind.String(), c.Format.Text, fieldName(r.From[c])}
	})}
}

type frequency struct {
	Megahertz string `json:"mhz"`
	Unit      string `json:"unit"`
	Value     string `json:"value"`
	WidthKHz  string `json:"width_khz"`
}

func frequencyOf(f *runtime.FrequencyColumns) frequency {
	return frequency{fieldName(f.Megahertz), fieldName(f.Unit), fieldName(f.Value), fieldName(f.WidthKHz)}
}
