// The routes of a matrix that have never been replaced, in groups that are prepared and played together.
//
// A group transforms each of its outputs once, however many routes lead there. But no route can leave a prepared group,
// so the others must then be prepared again. Hence groups are small, and one that loses a route is split by halves.
#pragma once

#include "response.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A larger group shares its inverse transforms among more routes, and makes their first change slower.
inline constexpr std::size_t most_routes_in_group = 32;

/// Routes are sorted by output, and then by input.
template <class AnyRoute>
std::pair<std::size_t, std::size_t> route_order(const AnyRoute& route) {
    return {route.output, route.input};
}

/// A route with its own copy of the taps.
template <class Real>
struct StoredRoute {
    std::size_t input, output;
    std::vector<Real> h;
};

/// The routes in order. Those between the same two channels become one, with the sum of their taps.
template <class Real>
std::vector<StoredRoute<Real>> sorted_routes(std::span<const Route<Real>> given) {
    std::vector<std::pair<std::pair<std::size_t, std::size_t>, std::size_t>> order;
    for (const Route<Real>& route : given) order.emplace_back(route_order(route), order.size());
    std::sort(order.begin(), order.end());
    std::vector<StoredRoute<Real>> routes;
    for (const auto& [ends, index] : order) {
        const auto& [input, output, h] = given[index];
        if (routes.empty() || route_order(routes.back()) != ends) {
            routes.push_back({input, output, {h.begin(), h.end()}});
            continue;
        }
        std::vector<Real>& sum = routes.back().h;
        sum.resize(std::max(sum.size(), h.size()));
        for (std::size_t k = 0; k < h.size(); ++k) sum[k] += h[k];
    }
    return routes;
}

/// The routes of the first group. It ends where an output does, unless that output alone has too many.
template <class Real>
std::span<StoredRoute<Real>> first_group(std::span<StoredRoute<Real>> routes) {
    if (routes.size() <= most_routes_in_group) return routes;
    std::size_t end = most_routes_in_group;
    while (end > 0 && routes[end - 1].output == routes[end].output) --end;
    return routes.first(end > 0 ? end : most_routes_in_group);
}

template <class Real>
struct RouteGroup {
    /// `sorted` is not empty, and outlives the group.
    RouteGroup(const StreamPlan<Real>& plan, std::span<StoredRoute<Real>> sorted)
        : routes(sorted), response(prepared(plan)) {}

    std::span<StoredRoute<Real>> routes; // not for the audio thread
    std::vector<std::size_t> outputs;    // the matrix's output for each of the response's
    Response<Real> response;

private:
    Response<Real> prepared(const StreamPlan<Real>& plan) {
        std::vector<Route<Real>> renumbered;
        for (const auto& [input, output, h] : routes) {
            if (outputs.empty() || outputs.back() != output) outputs.push_back(output);
            renumbered.push_back({input, outputs.size() - 1, h});
        }
        return {plan, outputs.size(), renumbered};
    }
};

FALTUNG_END_NAMESPACE
