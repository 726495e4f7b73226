namespace MonteCarlo

/// Closed tours of cities, given the distance from each to each.
module internal TourCosts =
    let length (distances: float[][]) (tour: int[]) : float =
        let mutable sum = 0.0

        for i in 1 .. tour.Length - 1 do
            sum <- sum + distances[tour[i - 1]][tour[i]]

        if tour.Length > 1 then sum + distances[Array.last tour][tour[0]] else 0.0

    /// The change in length from reversing a stretch. Its inner edges matter only if distances are not symmetric.
    let ofReversal (distances: float[][]) (isSymmetric: bool) (struct (first: int, last: int)) (tour: int[]) : float =
        let head, tail = tour[first], tour[last]
        let before = tour[(if first = 0 then tour.Length else first) - 1]
        let after = tour[(if last = tour.Length - 1 then 0 else last + 1)]

        let mutable change =
            if before = tail then
                distances[head][tail] - distances[tail][head]
            else
                distances[before][tail] + distances[head][after] - distances[before][head] - distances[tail][after]

        if not isSymmetric then
            for i in first .. last - 1 do
                change <- change + distances[tour[i + 1]][tour[i]] - distances[tour[i]][tour[i + 1]]

        change
