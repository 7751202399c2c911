/* Centred convection, which neither makes nor destroys energy. */

/* The value carried through a side of a volume, less the volume's own. `d` holds the differences
 * along the axis, in order, with the one across that side at d[0]; side 0 is the lower. */
INLINE lanes carried(const lanes *d, const int side, const lanes speed)
{
    return (side ? R(0.5) : R(-0.5)) * d[0];
}
