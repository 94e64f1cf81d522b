package outlines

import (
	"math"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

const (
	edgesPerLeaf = 16
	// padding, about 6 m, keeps a box around its points in spite of rounding.
	padding = 1e-6
)

// box has its sides along the axes, and reaches half to either side of its centre.
type box struct{ centre, half vertex }

// tree holds an area's edges in nested boxes, so that a search looks at few of them.
type tree struct {
	vertices []vertex
	// nodes has each node after its two children, so the root is last.
	nodes []node
}

// node is a leaf with the path vertices[a:b], or has the children nodes[a] and nodes[b].
type node struct {
	box
	a, b int32
	leaf bool
}

func newTree(rings []packed.Ring) tree {
	points := 0
	for _, ring := range rings {
		points += len(ring)
	}
	t := tree{vertices: make([]vertex, 0, points)}
	leaves := make([]node, 0, points/edgesPerLeaf+len(rings))
	for _, ring := range rings {
		start := len(t.vertices)
		for _, point := range ring {
			t.vertices = append(t.vertices, onSphere(point.Latitude, point.Longitude).vertex())
		}
		for ; start < len(t.vertices)-1; start += edgesPerLeaf {
			end := min(start+edgesPerLeaf+1, len(t.vertices))
			leaves = append(leaves, node{boxAround(t.vertices[start:end]...), int32(start), int32(end), true})
		}
	}
	t.nodes = make([]node, 0, 2*len(leaves))
	t.add(leaves)
	return t
}

// add puts leaves under a new node, and returns its index.
func (t *tree) add(leaves []node) int32 {
	top := leaves[0]
	if len(leaves) > 1 {
		middle := partition(leaves)
		a, b := t.add(leaves[:middle]), t.add(leaves[middle:])
		top = node{box: t.nodes[a].join(t.nodes[b].box), a: a, b: b}
	}
	t.nodes = append(t.nodes, top)
	return int32(len(t.nodes) - 1)
}

// partition splits the leaves along the axis on which they spread most, and returns where the second half starts.
func partition(leaves []node) (middle int) {
	low, high := leaves[0].centre, leaves[0].centre
	for i := range leaves {
		extend(&low, &high, &leaves[i].centre)
	}
	axis := 0
	for other := range low {
		if high[other]-low[other] > high[axis]-low[axis] {
			axis = other
		}
	}
	for i := range leaves {
		if leaves[i].centre[axis] < (low[axis]+high[axis])/2 {
			leaves[i], leaves[middle] = leaves[middle], leaves[i]
			middle++
		}
	}
	return max(middle, 1)
}

func extend(low, high, point *vertex) {
	for axis, value := range point {
		if value < low[axis] {
			low[axis] = value
		} else if value > high[axis] {
			high[axis] = value
		}
	}
}

func boxAround(points ...vertex) (b box) {
	low, high := points[0], points[0]
	for i := range points {
		extend(&low, &high, &points[i])
	}
	for axis := range low {
		b.centre[axis], b.half[axis] = (low[axis]+high[axis])/2, (high[axis]-low[axis])/2+padding
	}
	return b
}

func (b *box) join(other box) box {
	corner := func(of *box, side float64) vertex {
		return of.centre.vector().minus(of.half.vector().times(side)).vertex()
	}
	return boxAround(corner(b, 1), corner(b, -1), corner(&other, 1), corner(&other, -1))
}

// squaredDistance is the squared distance from a place to the box.
func (b *box) squaredDistance(place vector) float64 {
	beyond := place.minus(b.centre.vector()).abs().minus(b.half.vector())
	return beyond.dot(beyond.minus(beyond.abs().times(-1))) / 2 // only the positive parts, without a branch
}

func (t *tree) root() *node { return &t.nodes[len(t.nodes)-1] }

// encloses uses the winding number, so that overlapping rings do not cancel each other.
func (t *tree) encloses(place vector) bool {
	arc := meridianFrom(place)
	return t.crossings(t.root(), &arc) != 0
}

func (t *tree) crossings(n *node, arc *meridian) int {
	switch {
	case arc.misses(&n.box):
		return 0
	case n.leaf:
		return arc.crossings(t.vertices[n.a:n.b])
	}
	return t.crossings(&t.nodes[n.a], arc) + t.crossings(&t.nodes[n.b], arc)
}

// nearest is the squared distance to the nearest edge.
func (t *tree) nearest(place vector) float64 { return t.search(t.root(), place, math.Inf(1)) }

func (t *tree) search(n *node, place vector, best float64) float64 {
	if n.leaf {
		for i := n.a + 1; i < n.b; i++ {
			if apart := place.toEdge(t.vertices[i-1].vector(), t.vertices[i].vector()); apart < best {
				best = apart
			}
		}
		return best
	}
	near, far := &t.nodes[n.a], &t.nodes[n.b]
	nearDistance, farDistance := near.squaredDistance(place), far.squaredDistance(place)
	if farDistance < nearDistance {
		near, far, nearDistance, farDistance = far, near, farDistance, nearDistance
	}
	if nearDistance < best {
		best = t.search(near, place, best)
	}
	if farDistance < best {
		best = t.search(far, place, best)
	}
	return best
}
