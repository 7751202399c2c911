/* The piecewise parabolic method: a side carries the edge value of the upwind volume's parabola.
 *
 * Edges are of fifth order. They are limited as Colella and Woodward do, so that the parabola is
 * monotone, but the limits widen by the curvature where that is of one sign throughout. So a smooth
 * peak is not clipped, and a wiggle on the scale of the grid is damped. */

/* The downstream edge less the mean, from the four differences about a volume, upstream first. */
INLINE lanes edge(const lanes a, const lanes b, const lanes c, const lanes d)
{
    const lanes ahead = R(0.4) * c + 11 / R(60.0) * b - 1 / R(30.0) * a - R(0.05) * d;
    const lanes twice_behind = R(0.8) * b + 11 / R(30.0) * c - 1 / R(15.0) * d - R(0.1) * a;
    const lanes slack = lane_max(lane_max(lane_min(lane_min(b - a, c - b), d - c), 0),
                                 -lane_max(lane_max(b - a, c - b), d - c));
    const lanes upper = lane_max(lane_min(lane_min(c, b + b), twice_behind), 0) + slack;
    const lanes lower = lane_min(lane_max(lane_max(c, b + b), twice_behind), 0) - slack;
    return lane_min(lane_max(ahead, lower), upper);
}

/* As in centered.cl. */
INLINE lanes carried(const lanes *d, const int side, const lanes speed)
{
    const lanes rise =
        edge(speed > 0 ? d[-2] : d[2], speed > 0 ? d[-1] : d[1], d[0], speed > 0 ? d[1] : d[-1]);
    return side ? (speed > 0 ? rise : d[0] - rise) : (speed > 0 ? rise - d[0] : -rise);
}
