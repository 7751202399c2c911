"""Orders of convergence of the fluid alone."""

from typing import Sequence

from study import Case, Findings, order, study


@study("taylor_green")
def second_order_in_a_periodic_box(case: Case, sizes: Sequence[int] = (32, 64, 128)) -> Findings:
    for column in "error.u_l2", "error.p_l2":
        yield order(f"{column}, n = {sizes}", [case(n=n)[column] for n in sizes], 2)


@study("manufactured")
def second_order_between_walls(case: Case) -> Findings:
    return second_order_in_a_periodic_box(case, (16, 32, 64))


@study("poiseuille", "womersley")
def second_order_between_open_faces(case: Case, sizes: Sequence[int] = (32, 64, 128)) -> Findings:
    yield order(f"error.u_linf, n = {sizes}", [case(n=n)["error.u_linf"] for n in sizes], 2)
