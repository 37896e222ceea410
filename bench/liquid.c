// The default estimator on liquid-dsp. Usage: liquid IN.cf32 OUT.f32 POLE BLOCK
// Writes the estimates in cycles per sample, and prints the seconds that the best pass took.
#include <complex.h>
#include <liquid/liquid.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PASSES = 5 };

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    FILE *in = argc == 5 ? fopen(argv[1], "rb") : NULL;
    FILE *out = in ? fopen(argv[2], "wb") : NULL;
    if (!out) {
        fputs("Usage: liquid IN.cf32 OUT.f32 POLE BLOCK\n", stderr);
        return 2;
    }
    fseek(in, 0, SEEK_END);
    size_t count = ftell(in) / sizeof(float complex);
    rewind(in);
    size_t block = atoi(argv[4]);
    float complex *samples = malloc(count * sizeof *samples);
    float *cycles = malloc(count * sizeof *cycles);
    float *angles = malloc(block * sizeof *angles);
    if (!samples || !cycles || !angles || fread(samples, sizeof *samples, count, in) != count) {
        return 1;
    }

    double p = atof(argv[3]);
    double gain = (1 - p) * (1 - p) * (1 - p) / (1 + p);
    float b[] = {0, gain, gain * p, 0};
    float a[] = {1, -3 * p, 3 * p * p, -p * p * p};
    double best = 1e9;
    for (int pass = 0; pass < PASSES; pass++) {
        freqdem discriminator = freqdem_create(1);
        iirfilt_rrrf smoother = iirfilt_rrrf_create(b, 4, a, 4);
        double start = now_seconds();
        for (size_t done = 0; done + block <= count; done += block) {
            freqdem_demodulate_block(discriminator, samples + done, block, angles);
            iirfilt_rrrf_execute_block(smoother, angles, block, cycles + done);
        }
        double seconds = now_seconds() - start;
        best = seconds < best ? seconds : best;
        freqdem_destroy(discriminator);
        iirfilt_rrrf_destroy(smoother);
    }
    printf("%.9f\n", best);
    return fwrite(cycles, sizeof *cycles, count, out) != count || fclose(out);
}
