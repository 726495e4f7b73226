// The QuantLib contender. driver/contenders.py has the protocol. A unit is one price, to a fixed standard error.
// The engines use their default generator. With ZigguratGaussianRng, the Heston call of version 1.41 was no faster, and
// its mean was 0.08 too high. Their Sobol points give no standard error.
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/mcamericanengine.hpp>
#include <ql/pricingengines/vanilla/mceuropeanhestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <ql/version.hpp>

#include <chrono>
#include <cstdio>
#include <functional>
#include <iostream>
#include <map>
#include <string>

using namespace QuantLib;

namespace {

const Date today(1, January, 2001);

Handle<Quote> quote(double value) { return Handle<Quote>(ext::make_shared<SimpleQuote>(value)); }

Handle<YieldTermStructure> flat(double rate)
{
    return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual365Fixed()));
}

// The first put of Longstaff and Schwartz (2001). The engine exercises at its 50 steps.
// A cubic basis and more calibration paths than the default keep its bias under 0.02. Its control variate is slower.
double bermudan_put(long seed)
{
    Handle<BlackVolTermStructure> volatility(
        ext::make_shared<BlackConstantVol>(today, NullCalendar(), 0.2, Actual365Fixed()));
    auto process = ext::make_shared<BlackScholesMertonProcess>(quote(36), flat(0), flat(0.06), volatility);
    VanillaOption put(ext::make_shared<PlainVanillaPayoff>(Option::Put, 40),
                      ext::make_shared<AmericanExercise>(today, today + 365));
    put.setPricingEngine(MakeMCAmericanEngine<PseudoRandom>(process)
                             .withSteps(50)
                             .withAntitheticVariate()
                             .withAbsoluteTolerance(0.005)
                             .withPolynomialOrder(3)
                             .withCalibrationSamples(8192)
                             .withSeed(2 * seed)
                             .withSeedCalibration(2 * seed + 1));
    return put.NPV();
}

// Case I of Andersen (2008), at eight steps a year.
double heston_call(long seed)
{
    auto process = ext::make_shared<HestonProcess>(flat(0), flat(0), quote(100), 0.04, 0.5, 0.04, 1, -0.9,
                                                   HestonProcess::QuadraticExponentialMartingale);
    VanillaOption call(ext::make_shared<PlainVanillaPayoff>(Option::Call, 100),
                       ext::make_shared<EuropeanExercise>(today + 3650));
    call.setPricingEngine(MakeMCEuropeanHestonEngine<PseudoRandom>(process)
                              .withStepsPerYear(8)
                              .withAntitheticVariate()
                              .withAbsoluteTolerance(0.05)
                              .withSeed(seed));
    return call.NPV();
}

}

int main()
{
    Settings::instance().evaluationDate() = today;
    const std::map<std::string, std::function<double(long)>> entries = {
        {"bermudan-put\tantithetic", bermudan_put},
        {"heston-call\tantithetic", heston_call},
    };

    std::cout << "QuantLib " << QL_VERSION << '\n';
    for (const auto& entry : entries)
        std::cout << entry.first << '\n';
    std::cout << std::endl;

    std::string workload, variant;
    long units, seed;
    while (std::getline(std::cin >> std::ws, workload, '\t') && std::getline(std::cin, variant, '\t')
           && std::cin >> units >> seed) {
        const auto& price = entries.at(workload + '\t' + variant);
        const auto start = std::chrono::steady_clock::now();
        const double value = price(seed);
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        std::printf("%.9g\t1\tnan\t1\t%.17g\t0\n", elapsed.count(), value);
        std::fflush(stdout);
    }
}
