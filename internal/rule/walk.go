package rule

import (
	"iter"
	"reflect"
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// members yields a node's exported members in order, with each field of a list by itself. The members of All and
// Any are their parts.
func members(node Node) iter.Seq[any] {
	return func(yield func(any) bool) {
		for member := range memberValues(reflect.ValueOf(node), false) {
			if !yield(member.Interface()) {
				return
			}
		}
	}
}

// mapMembers returns a copy of a node in which each of its members is changed.
func mapMembers[N Node](node N, change func(member any) any) N {
	original := reflect.ValueOf(node)
	if !original.IsValid() {
		return node
	}
	changed := reflect.New(original.Type()).Elem()
	changed.Set(original)
	for member := range memberValues(changed, true) {
		if value := change(member.Interface()); value != nil {
			member.Set(reflect.ValueOf(value))
		}
	}
	return changed.Interface().(N)
}

var fieldList = reflect.TypeFor[[]*runtime.Column]()

// memberValues is members by reflection. With copyLists, it first gives the node its own copy of each list.
func memberValues(node reflect.Value, copyLists bool) iter.Seq[reflect.Value] {
	return func(yield func(reflect.Value) bool) {
		yieldElements := func(list reflect.Value) bool {
			if copyLists && list.Len() > 0 {
				list.Set(reflect.AppendSlice(reflect.Zero(list.Type()), list))
			}
			for i := range list.Len() {
				if !yield(list.Index(i)) {
					return false
				}
			}
			return true
		}
		if node.Kind() == reflect.Slice {
			yieldElements(node)
			return
		}
		for i := 0; node.Kind() == reflect.Struct && i < node.NumField(); i++ {
			member, visit := node.Field(i), yield
			if member.Type() == fieldList {
				visit = yieldElements
			}
			if member.CanInterface() && !visit(member) {
				return
			}
		}
	}
}

// memberOfType returns a node's first member of a type, or the zero value.
func memberOfType[T any](node Node) (found T) {
	for member := range members(node) {
		if wanted, ok := member.(T); ok {
			return wanted
		}
	}
	return found
}

// Parts returns the expressions directly inside a connective.
func Parts(expr Expr) []Expr {
	switch expr := expr.(type) {
	case All:
		return expr
	case Any:
		return expr
	}
	if IsPredicate(expr) {
		return nil
	}
	var parts []Expr
	for member := range members(expr) {
		if part, ok := member.(Expr); ok {
			parts = append(parts, part)
		}
	}
	return parts
}

// WithParts returns the connective with other parts, in the order of Parts. It simplifies as And, Or and Negate do.
func WithParts(expr Expr, parts []Expr) Expr {
	switch expr.(type) {
	case All:
		return And(parts...)
	case Any:
		return Or(parts...)
	case Not:
		return Negate(parts[0])
	}
	if len(parts) == 0 {
		return expr
	}
	return mapMembers(expr, func(member any) any {
		if _, isPart := member.(Expr); isPart {
			member, parts = parts[0], parts[1:]
		}
		return member
	})
}

// MapParts returns the connective with each of its parts changed.
func MapParts(expr Expr, change func(Expr) Expr) Expr {
	return WithParts(expr, lists.Map(Parts(expr), change))
}

// Rewrite changes every expression, the innermost first.
func Rewrite(expr Expr, change func(Expr) Expr) Expr {
	return change(MapParts(expr, func(part Expr) Expr { return Rewrite(part, change) }))
}

// Walk yields an expression and every expression inside it.
func Walk(expr Expr) iter.Seq[Expr] {
	return func(yield func(Expr) bool) { walk(expr, yield) }
}

func walk(expr Expr, yield func(Expr) bool) bool {
	if expr == nil {
		return true
	}
	return yield(expr) && !slices.ContainsFunc(Parts(expr), func(part Expr) bool { return !walk(part, yield) })
}

// First returns the first expression of a kind.
func First[T Expr](expr Expr) (found T, ok bool) {
	for node := range Walk(expr) {
		if wanted, ok := node.(T); ok {
			return wanted, true
		}
	}
	return found, false
}

// Consequences returns what a rule requires, without the conditions that it stands under.
func Consequences(expr Expr) []Expr {
	if inner, ok := Modified(expr); ok {
		return Consequences(inner)
	}
	switch expr := expr.(type) {
	case nil:
		return nil
	case If:
		return Consequences(expr.Then)
	case All, Any, Every:
		return slices.Concat(lists.Map(Parts(expr), Consequences)...)
	}
	return []Expr{expr}
}

// hasOperands reports whether a node is a predicate, or an operand other than a field's plain value.
func hasOperands(node Node) bool {
	if expr, ok := node.(Expr); ok {
		return IsPredicate(expr)
	}
	_, plain := node.(Value)
	return !plain
}

// Operands returns the operands directly inside a predicate or an operand. A plain field counts as its Value.
func Operands(node Node) []Operand {
	if !hasOperands(node) {
		return nil
	}
	var operands []Operand
	for member := range members(node) {
		switch member := member.(type) {
		case Operand:
			operands = append(operands, member)
		case *runtime.Column:
			operands = append(operands, Value{member})
		}
	}
	return operands
}

// WithOperands returns the node with other operands, in the order of Operands. Only a Value can replace a plain field.
func WithOperands[N Node](node N, operands []Operand) N {
	if len(operands) == 0 {
		return node
	}
	return mapMembers(node, func(member any) any {
		switch member.(type) {
		case Operand:
			member, operands = operands[0], operands[1:]
		case *runtime.Column:
			member, operands = operands[0].(Value).Field, operands[1:]
		}
		return member
	})
}

// OwnFields returns the fields that a predicate or an operand reads. A connective has none.
func OwnFields(node Node) []*runtime.Column {
	if value, plain := node.(Value); plain {
		return []*runtime.Column{value.Field}
	}
	var fields []*runtime.Column
	for _, operand := range Operands(node) {
		fields = append(fields, OwnFields(operand)...)
	}
	return fields
}

// Fields returns every field that an expression reads, each once.
func Fields(expr Expr) []*runtime.Column {
	var fields []*runtime.Column
	for node := range Walk(expr) {
		fields = lists.AppendNew(fields, OwnFields(node)...)
	}
	return slices.DeleteFunc(fields, func(field *runtime.Column) bool { return field == nil })
}

// mapLeaves changes the members of a node, and of every node inside it, that are not nodes themselves.
func mapLeaves[N Node](node N, change func(member any) any) N {
	return mapMembers(node, func(member any) any {
		switch member.(type) {
		case Expr, Operand:
			return mapLeaves(member, change)
		}
		return change(member)
	})
}

// MapFields changes every field of a tree.
func MapFields[N Node](node N, change func(*runtime.Column) *runtime.Column) N {
	return mapLeaves(node, func(member any) any {
		if field, ok := member.(*runtime.Column); ok {
			return change(field)
		}
		return member
	})
}

// Rebind returns the tree with another schema's tables, columns and reference tables, which it finds by name.
// It reports false if the schema lacks one.
func Rebind[N Node](node N, schema *runtime.Schema) (rebound N, ok bool) {
	ok = true
	rebound = mapLeaves(node, func(member any) any {
		if member == nil || reflect.ValueOf(member).IsZero() {
			return member
		}
		found := namesake(member, schema)
		ok = ok && !reflect.ValueOf(found).IsZero()
		return found
	})
	return rebound, ok
}

// namesake returns the schema's table, column or reference table with the member's name. It returns any other member unchanged.
func namesake(member any, schema *runtime.Schema) any {
	switch member := member.(type) {
	case *runtime.Table:
		return schema.Table(member.Name)
	case *runtime.Reference:
		return schema.Reference(member.Name)
	case *runtime.Column:
		if table := schema.Table(member.Table.Name); table != nil {
			return table.Column(member.Name)
		}
		return (*runtime.Column)(nil)
	}
	return member
}
