package io.frtm.simulation.penicillin;

/**
 * What one fermentation starts with.
 *
 * @param biomass g/L
 * @param glucose g/L
 * @param volume L
 * @param maxGrowth μ_x, per hour
 * @param maxProduction μ_p, per hour
 * @param biomassYield Y_x/s
 * @param maintenance m_x, per hour
 * @param oxygenTransfer the factor in k_La
 */
record Culture(
    double biomass,
    double glucose,
    double volume,
    double maxGrowth,
    double maxProduction,
    double biomassYield,
    double maintenance,
    double oxygenTransfer) {}
