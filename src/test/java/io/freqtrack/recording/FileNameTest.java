package io.freqtrack.recording;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleTime;
import io.freqtrack.recording.layout.Sourced;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileNameTest {
    /** An hour ahead of UTC in March. */
    private static final ZoneId LOCAL = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource(textBlock = """
            # name,                                              rate,    centre,      start
            g007_868.3M_1024k.cu8,                               1024000, 868300000,
            a_433.92M_2.4M.cf32,                                 ,        ,
            g001_868.825M.cu8,                                   250000,  868825000,
            g001_433.92MHz.cu8,                                  250000,  433920000,
            433.92M_250k_868M_1000k.cu8,                         1000000, 868000000,
            x_10.489750001GHz_2.4Msps.cs16,                      2400000, 10489750001,
            x_7100kHz_48ksps.cf32,                               48000,   7100000,
            x-77500Hz-12000sps.cf32,                             12000,   77500,
            rtlsdr_868.625M_2M4_issue48.cu8,                     2400000, 868625000,
            samples_1M6.cu8,                                     1600000, ,
            fm_100MHz.cf32,                                      ,        100000000,
            fsk.complex,                                         ,        ,
            take2k_ax25m_v1.2.3k.cu8,                            ,        ,
            gqrx_20250301_101500_144800000_1800000_fc.raw,       1800000, 144800000,   2025-03-01T10:15:00Z
            baseband_144800000Hz_10-15-00_01-03-2025.wav,        ,        144800000,   2025-03-01T09:15:00Z
            SDRSharp_20250301_101500Z_144800000Hz_IQ.wav,        ,        144800000,   2025-03-01T10:15:00Z
            HDSDR_20250301_101500Z_7100kHz_RF.wav,               ,        7100000,     2025-03-01T10:15:00Z
            SDRuno_20250301_101500Z_7100kHz.wav,                 ,        7100000,     2025-03-01T10:15:00Z
            SDRuno_20250301_101500_7100000Hz.wav,                ,        7100000,     2025-03-01T09:15:00Z
            20250301T101500Z_7100000_site_iq.wav,                ,        7100000,     2025-03-01T10:15:00Z
            20250301T101500Z_7100000_loop-20m_iq.wav,            ,        7100000,     2025-03-01T10:15:00Z
            HackRF_20250301_101500Z_144800kHz_IQ.wav,            ,        144800000,   2025-03-01T09:15:00Z
            RTL-SDR-20250301_101500-433_92MHz-2MSps-1MHz.complex, 2000000, 433920000,  2025-03-01T09:15:00Z
            2024-03-01_10-15-00_48000SPS_437000000Hz.s16,        48000,   437000000,   2024-03-01T10:15:00Z
            2024-03-01_10-15-00-250_48000SPS_437000000Hz.wav,    48000,   437000000,   2024-03-01T10:15:00.250Z
            x-f4.370000e+08-s4.800000e+04-t20240301101500.cfile, 48000,   437000000,   2024-03-01T09:15:00Z
            sigdigger_20240301_101500Z_48000_437000000_float32_iq.raw, 48000, 437000000, 2024-03-01T10:15:00Z
            sigdigger_48000_437000000_float32_iq.raw,            48000,   437000000,
            satnogs_1234567_2024-03-01T10-15-00.ogg,             ,        ,            2024-03-01T10:15:00Z
            run_20251399_256161.cf32,                            ,        ,
            """)
    void tellsRateCentreAndStartInAnyLetterCase(String name, Double rateHz, Double centerHz, Instant start) {
        for (String spelling : List.of(name, name.toUpperCase(Locale.ROOT))) {
            RecordingInfo facts = new FileName(spelling).info(LOCAL);

            assertThat(value(facts.sampleRateHz())).isEqualTo(rateHz);
            assertThat(value(facts.centerHz())).isEqualTo(centerHz);
            assertThat(value(facts.start())).isEqualTo(start == null ? null : new SampleTime(0, start));
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            baseband_144800000Hz_10-15-00_01-03-2025.wav, true,  false
            audio_144800000Hz_10-15-00_01-03-2025.wav,    false, true
            SDRSharp_20250301_101500Z_144800000Hz_IQ.wav, true,  false
            SDRSharp_20250301_101500Z_144800000Hz_AF.wav, false, true
            HDSDR_20250301_101500Z_7100kHz_RF.wav,        true,  false
            SDRuno_20250301_101500Z_7100kHz.wav,          true,  false
            SDRuno_20250301_101500_7100000Hz.wav,         false, true
            20250301T101500Z_7100000_site_iq.wav,         true,  false
            20250301T101500Z_7100000_usb.wav,             false, true
            unique.wav,                                   false, false
            """)
    void tellsIqFromAudio(String name, boolean iq, boolean audio) {
        assertThat(new FileName(name).saysIq()).isEqualTo(iq);
        assertThat(new FileName(name).saysAudio()).isEqualTo(audio);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # name,                                    rate,    centre
            beacon_iq_48000Hz.wav,                     48000,
            beacon_iq_48kHz.wav,                       48000,
            beacon_iq_44kHz.wav,                       44100,
            beacon_iq_2.4M.wav,                        2400000,
            beacon_437MHz_48kHz.wav,                   48000,   437000000
            beacon_iq_49kHz.wav,                       48000,   49000
            beacon_48kHz_48ksps.wav,                   48000,   48000
            HDSDR_20250301_101500Z_192kHz_RF.wav,      192000,  192000
            baseband_48000Hz_10-15-00_01-03-2025.wav,  48000,   48000
            """)
    void aNumberThatRepeatsTheRateIsNoCentre(String name, double rateHz, Double centerHz) {
        assertThat(value(new FileName(name).info(LOCAL, rateHz).centerHz())).isEqualTo(centerHz);
    }

    private static <T> T value(Sourced<T> stated) {
        return stated == null ? null : stated.value();
    }
}
