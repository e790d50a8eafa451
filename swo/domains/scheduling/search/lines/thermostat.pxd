# A temperature that follows a share of the uphill moves to accept, so that it suits any scale of costs.
from libc.math cimport log, pow

from swo.rng cimport Rng, uniform

ctypedef struct Thermostat:
    double temperature
    double hottest
    double share
    double expected  # since the temperature last changed
    double accepted


cdef inline double allowance(const Thermostat* thermostat, Rng* rng) noexcept nogil:
    """How far uphill the next move may go."""
    return -thermostat.temperature * log(1 - uniform(rng))


cdef inline void note_rise(Thermostat* thermostat, bint is_accepted) noexcept nogil:
    thermostat.expected += thermostat.share
    thermostat.accepted += is_accepted
    if thermostat.expected + thermostat.accepted > 12:
        thermostat.temperature *= pow((thermostat.expected + 4) / (thermostat.accepted + 4), 0.1)
        thermostat.temperature = min(thermostat.temperature, thermostat.hottest)
        thermostat.expected = thermostat.accepted = 0


cdef inline void cool(Thermostat* thermostat, double first, double last, double progress) noexcept nogil:
    thermostat.share = first * pow(last / first, progress)
