/* XDMF 2 and 3. All grids make one mesh; of a series in time, only the first counts. */
#include "../common/report.h"
#include "item.h"
#include "topology.h"

#include <stdlib.h>

enum { DEEPEST_GRID = 32, WIDEST_LISTED = 1 << 20 };

/* Grids often share their points and cells, which are then read once. */
struct reader {
    struct task task;
    struct links links;
    const struct xml_node *points; /* their first DataItem */
    size_t node_count;
    struct topology topology;
    int grid_count;
};

static struct xml_node *node_in(const struct list *nodes, size_t k)
{
    return k < nodes->count ? ((struct xml_node **)nodes->items)[k] : NULL;
}

static struct span type_of(const struct xml_node *node, const char *long_name)
{
    const char *type = xml_attribute(node, long_name);
    return span_trimmed(span_of(type != NULL ? type : xml_attribute(node, "Type")));
}

/* The coordinates are together in one array, or apart in one each. */
static void read_points(struct reader *self, const struct xml_node *geometry,
                        const struct list *items)
{
    struct task *task = &self->task;
    const struct span type = type_of(geometry, "GeometryType");
    const bool apart = span_is(type, "X_Y_Z") || span_is(type, "X_Y");
    const size_t dimension = span_is(type, "XY") || span_is(type, "X_Y") ? 2 : 3;
    xml_visit(task, geometry);
    if (!apart && dimension == 3 && !span_is(type, "XYZ") && type.at < type.end)
        task_fail(task, "the GeometryType is %.*s\n  Save the points as XYZ or XY.", QUOTED(type));
    struct numbers axes[3] = {0};
    for (size_t i = 0; i < (apart ? dimension : 1); i++)
        axes[i] = item_read(task, geometry, node_in(items, i));
    self->node_count = axes[0].count / (apart ? 1 : dimension);
    task_check_limit(task, self->node_count, "nodes", IBCL_MAX_NODES);
    for (size_t i = 0; i < (apart ? dimension : 1); i++)
        numbers_expect(task, &axes[i], self->node_count * (apart ? 1 : dimension), "Geometry");
    for (size_t n = 0; n < self->node_count && task_ok(task); n++) {
        double position[3] = {0};
        for (size_t i = 0; i < dimension; i++)
            position[i] = apart ? numbers_real(&axes[i], n) : numbers_real(axes, n * dimension + i);
        report_node(task, (int64_t)n, position);
    }
    for (size_t i = 0; i < 3; i++)
        numbers_destroy(&axes[i]);
}

/* A grid without points uses those that came last, or those of the mesh that the file adds to. */
static void read_geometry(struct reader *self, const struct xml_node *grid)
{
    const struct xml_node *geometry = links_child(&self->links, grid, "Geometry");
    const struct list items = links_children(&self->links, geometry, "DataItem");
    if (geometry != NULL && (items.count == 0 || node_in(&items, 0) != self->points)) {
        self->points = node_in(&items, 0);
        self->task.host->start_piece(self->task.mesh);
        topology_destroy(&self->topology);
        read_points(self, geometry, &items);
    }
    free(items.items);
}

/* FEniCS's checkpoints list each cell's places among the values, one component after another. */
static void report_function(struct reader *self, int index, const ibcl_array *array,
                            const struct numbers *places, const struct numbers *values)
{
    struct task *task = &self->task;
    const struct topology *topology = &self->topology;
    const struct reported *cells = topology->cells.items;
    const size_t nodes = array->on_cells ? 1 : topology->width;
    const size_t width = (size_t)array->width;
    for (size_t k = 0; k < topology->cells.count * nodes && task_ok(task); k++) {
        const struct reported *cell = &cells[k / nodes];
        const size_t source = (size_t)cell->source;
        double value[WIDEST_VALUE] = {0};
        for (size_t i = 0; i < width; i++) {
            const size_t place =
                (size_t)numbers_integer(places, (source * width + i) * nodes + k % nodes);
            if (place < values->count)
                value[i] = numbers_real(values, place);
            else
                task_fail(task, "%.100s points beyond its values" DAMAGED, array->name);
        }
        if (array->on_cells)
            task->host->set_cell_value(task->mesh, index, cell->element, cell->cell, value);
        else if (task_ok(task))
            task_keep(task,
                      task->host->set_node_value(
                          task->mesh, index,
                          numbers_integer(&topology->labels, source * nodes + k % nodes), value));
    }
}

/* Only linear functions on linear simplices, and those that are constant in each cell, are arrays.
 */
static void read_function(struct reader *self, const struct xml_node *node,
                          const struct list *items)
{
    struct task *task = &self->task;
    const struct topology *topology = &self->topology;
    const struct span family = span_of(xml_attribute(node, "ElementFamily"));
    const size_t degree = xml_count(task, node, "ElementDegree", 0);
    const bool constant = span_starts_with(family, "D") && degree == 0;
    const bool linear = span_is(family, "CG") && degree == 1 && topology->width <= 4;
    const size_t each = topology->count * (constant ? 1 : topology->width);
    const size_t width = each > 0 ? item_extent(task, node_in(items, 0)).count / each : 0;
    const ibcl_array array = {xml_attribute(node, "Name"), constant, (int)width, false};
    const int index =
        (constant || linear) && width <= WIDEST_LISTED ? report_array(task, &array) : -1;
    if (index < 0)
        return;
    struct numbers places = item_read(task, node, node_in(items, 0));
    struct numbers values = item_read(task, node, node_in(items, 1));
    if (numbers_expect(task, &places, each * width, array.name))
        report_function(self, index, &array, &places, &values);
    numbers_destroy(&places);
    numbers_destroy(&values);
}

static void read_plain_array(struct reader *self, const struct xml_node *node,
                             const struct xml_node *item, bool on_cells)
{
    struct task *task = &self->task;
    const struct extent extent = item_extent(task, item);
    size_t rows = on_cells ? self->topology.count : self->node_count;
    if (!on_cells && self->points == NULL)
        rows = extent.count / (extent.width > 0 ? extent.width : 1);
    const size_t width = rows > 0 && extent.count >= rows ? extent.count / rows : 1;
    if (rows == 0 || width > WIDEST_LISTED)
        return;
    const ibcl_array array = {xml_attribute(node, "Name"), on_cells, (int)width,
                              item_is_integer(item)};
    const int index = report_array(task, &array);
    if (index < 0)
        return;
    struct numbers values = item_read(task, node, item);
    if (numbers_expect(task, &values, rows * width, array.name) && on_cells)
        report_cell_values(task, index, array.width, &values, &self->topology.cells);
    else
        report_node_values(task, index, array.width, &values);
    numbers_destroy(&values);
}

static void read_attribute(struct reader *self, const struct xml_node *node)
{
    const struct list items = links_children(&self->links, node, "DataItem");
    const struct span center = span_of(xml_attribute(node, "Center"));
    if (span_is(span_of(xml_attribute(node, "ItemType")), "FiniteElementFunction"))
        read_function(self, node, &items);
    else if (span_is(center, "Cell") || span_is(center, "Node") || center.at == center.end)
        read_plain_array(self, node, node_in(&items, 0), span_is(center, "Cell"));
    free(items.items);
}

static void add_cells_to_group(struct reader *self, int group, const struct numbers *members)
{
    struct task *task = &self->task;
    const struct topology *topology = &self->topology;
    const struct reported *cells = topology->cells.items;
    bool *chosen = task_allocate(task, topology->count, sizeof *chosen);
    for (size_t m = 0; m < members->count && task_ok(task); m++) {
        const size_t source = (size_t)numbers_integer(members, m);
        if (source < topology->count)
            chosen[source] = true;
        else
            task_fail(task, "this Set has a cell that the grid lacks" DAMAGED);
    }
    for (size_t c = 0; c < topology->cells.count && task_ok(task); c++)
        if (chosen[cells[c].source])
            task->host->add_to_group(task->mesh, group, cells[c].element, cells[c].cell);
    free(chosen);
}

static void read_set(struct reader *self, const struct xml_node *node)
{
    struct task *task = &self->task;
    const struct span type = type_of(node, "SetType");
    if (!span_is(type, "Node") && !span_is(type, "Cell"))
        return;
    struct numbers members = item_read(task, node, links_child(&self->links, node, "DataItem"));
    const int group = task->host->add_group(task->mesh, xml_attribute(node, "Name"), -1);
    if (span_is(type, "Cell"))
        add_cells_to_group(self, group, &members);
    for (size_t m = 0; span_is(type, "Node") && m < members.count && task_ok(task); m++)
        task_keep(task,
                  task->host->add_node_to_group(task->mesh, group, numbers_integer(&members, m)));
    numbers_destroy(&members);
}

static void read_each(struct reader *self, const struct xml_node *grid, const char *name,
                      void (*read)(struct reader *self, const struct xml_node *node))
{
    const struct list nodes = links_children(&self->links, grid, name);
    for (size_t k = 0; k < nodes.count && task_ok(&self->task); k++)
        read(self, node_in(&nodes, k));
    free(nodes.items);
}

static void read_uniform_grid(struct reader *self, const struct xml_node *grid)
{
    const struct xml_node *topology = links_child(&self->links, grid, "Topology");
    if (topology != NULL)
        topology_check(&self->task, topology);
    read_geometry(self, grid);
    if (topology != self->topology.node) {
        topology_destroy(&self->topology);
        if (topology != NULL)
            topology_read(&self->links, topology, &self->topology);
    }
    read_each(self, grid, "Attribute", read_attribute);
    read_each(self, grid, "Set", read_set);
    self->grid_count++;
}

/* Of a Domain, a collection or a plain grid. */
static void read_grids(struct reader *self, struct xml_node *node, int depth)
{
    if (node->visited)
        return;
    node->visited = true;
    xml_visit(&self->task, node);
    task_check_limit(&self->task, (uint64_t)depth, "or more grids within each other", DEEPEST_GRID);
    if (span_is(span_of(xml_attribute(node, "CollectionType")), "Temporal")) {
        struct xml_node *first = links_child(&self->links, node, "Grid");
        if (first != NULL)
            read_grids(self, first, depth + 1);
        return;
    }
    const struct list grids = links_children(&self->links, node, "Grid");
    for (size_t k = 0; k < grids.count && task_ok(&self->task); k++)
        read_grids(self, node_in(&grids, k), depth + 1);
    if (grids.count == 0 && xml_is(node, "Grid"))
        read_uniform_grid(self, node);
    free(grids.items);
}

static ibcl_status read_xdmf(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct reader self = {.task = {.host = host, .mesh = mesh}, .links = {.task = &self.task}};
    const struct xml_node *root = xml_child(links_open(&self.links, path), "Xdmf");
    const struct list domains = links_children(&self.links, root, "Domain");
    for (size_t k = 0; k < domains.count && task_ok(&self.task); k++)
        read_grids(&self, node_in(&domains, k), 0);
    free(domains.items);
    if (self.grid_count == 0)
        task_fail(&self.task, "this file has no XDMF Grid\n  Check that it is the file you mean.");
    topology_destroy(&self.topology);
    links_destroy(&self.links);
    return task_finish(&self.task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "xdmf",
    .plugin.summary = "XDMF 2 and 3, with the numbers inline or in HDF5",
    .extensions = ".xdmf .xmf .xdmf2 .xdmf3",
    .read = read_xdmf,
};
