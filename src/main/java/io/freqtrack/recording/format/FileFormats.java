package io.freqtrack.recording.format;

import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.sigmf.SigmfArchive;
import io.freqtrack.recording.sigmf.SigmfFile;
import io.freqtrack.recording.sigmf.SigmfPair;
import io.freqtrack.recording.source.Archive;
import io.freqtrack.recording.source.Archive.Member;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Compression;
import io.freqtrack.recording.source.FileSource;
import io.freqtrack.recording.source.Source;
import io.freqtrack.recording.wav.WavFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Tells a recording's format, through any compression and archive around it, and has its header read. The first bytes
 * decide; only raw samples and SDRangel's files go by their extension. Closing it closes all that it opened.
 */
public final class FileFormats implements Closeable {
    /** A tag in a compressed member of a compressed archive makes four. */
    private static final int MAX_LAYERS = 6;

    private static final int ID3_HEADER_BYTES = 10;
    private static final Pattern NO_RECORDING = Pattern.compile(
            "(?i)\\..*|readme.*|licen[cs]e.*|.*\\.(txt|md|pdf|html?|png|jpe?g|json|xml|csv|ini|log|py|m)");

    /** The samples, and the name of the innermost file, which tells what its header does not. */
    public record Contents(SampleLayout layout, FileName name) {}

    private final Overrides overrides;
    private final Consumer<String> notes;
    private final Deque<Source> opened = new ArrayDeque<>();
    private boolean inArchive;

    public FileFormats(Overrides overrides, Consumer<String> notes) {
        this.overrides = overrides;
        this.notes = notes;
    }

    public Contents read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadRecordingException("it is a directory; give a recording in it");
        }
        String name = String.valueOf(file.getFileName());
        Path metadata = SigmfPair.metadataOf(file);
        if (metadata == null) {
            return read(new FileSource(file), name);
        }
        checkNoRecordingIsNamed();
        SigmfPair pair = SigmfPair.read(metadata, overrides);
        Source data = enter(new FileSource(pair.dataFile()));
        Compression compression = pair.isCompressed() ? Compression.of(data) : null;
        data = compression == null ? data : enter(compression.decompress(data, notes));
        return new Contents(SigmfFile.layout(pair.metadata(), data, overrides, notes), new FileName(name));
    }

    /** Takes over the source. */
    public Contents read(Source source, String baseName) throws IOException {
        enter(source);
        Compression compression = Compression.of(source);
        if (compression != null) {
            return read(compression.decompress(source, notes), Compression.plainName(baseName));
        }
        FileName name = new FileName(baseName);
        long tagBytes = id3Bytes(source);
        if (tagBytes > 0) {
            Source rest = source.slice(tagBytes, Source.ENDLESS);
            if (!CodecFile.FLAC.matches(rest) && !WavFile.matches(rest)) {
                throw BadRecordingException.needsFfmpeg("MP3 or other audio with an ID3 tag");
            }
            return read(rest, baseName);
        }
        Archive archive = WavFile.matches(source) ? null : Archive.of(source, notes);
        if (archive != null) {
            inArchive = true;
            return read(archive, name);
        }
        if (name.extension().equals("sigmf")) {
            throw new BadRecordingException("it is not a tar archive; unpack what tar can, and give the .sigmf-meta");
        }
        checkNoRecordingIsNamed();
        SampleLayout layout = layout(source, name);
        opened.push(layout.source());
        return new Contents(layout, name);
    }

    /** Closes all, whatever fails. Apache Commons would, but a plain file must not wait for it to load. */
    @Override
    public void close() throws IOException {
        IOException failure = null;
        for (Closeable each : opened) {
            try {
                each.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private SampleLayout layout(Source source, FileName name) throws IOException {
        if (WavFile.matches(source)) {
            return WavFile.read(source, name, overrides, ZoneId.systemDefault(), notes);
        }
        for (CodecFile codec : CodecFile.values()) {
            if (codec.matches(source)) {
                return codec.read(source, name, overrides, notes);
            }
        }
        if (BlueFile.matches(source)) {
            return BlueFile.read(source, overrides, notes);
        }
        if (name.extension().equals("sdriq")) {
            return SdriqFile.read(source, overrides, notes);
        }
        ForeignFormats.refuse(source, name);
        return RawFile.read(source, name, overrides, notes);
    }

    private Contents read(Archive archive, FileName name) throws IOException {
        if (name.extension().equals("sigmf") || SigmfArchive.holdsSigmf(archive)) {
            SampleLayout layout = SigmfArchive.read(archive, overrides, notes);
            opened.push(layout.source());
            return new Contents(layout, name);
        }
        List<Member> recordings = archive.members().stream()
                .filter(member -> !NO_RECORDING.matcher(member.baseName()).matches())
                .toList();
        if (recordings.isEmpty()) {
            throw new BadRecordingException("the archive holds no recording; check that it is the right one");
        }
        Member member = Archive.choose(recordings, path -> path, overrides.recordingName(), notes);
        return read(member.opener().open(), member.baseName());
    }

    private Source enter(Source source) throws IOException {
        opened.push(source);
        if (opened.size() > MAX_LAYERS) {
            throw new BadRecordingException("it is packed over " + (MAX_LAYERS - 1) + " times; unpack it first");
        }
        if (!source.peek(0, 1).hasRemaining()) {
            throw new BadRecordingException("it is empty; check that the receiver ran and that the disk had room");
        }
        return source;
    }

    private void checkNoRecordingIsNamed() throws BadRecordingException {
        if (overrides.recordingName() != null && !inArchive) {
            throw new BadRecordingException("it is not a .sigmf archive, nor a tar or zip; leave --recording out");
        }
    }

    /** The length of the ID3v2 tag at the start; 0 for none. Its size has seven bits in each of four bytes. */
    private static long id3Bytes(Source source) throws IOException {
        ByteBuffer header = source.peek(0, source.has(0, "ID3") ? ID3_HEADER_BYTES : 0);
        if (header.limit() < ID3_HEADER_BYTES
                || header.getShort(3) < 2
                || header.getShort(3) > 4
                || (header.getInt(6) & 0x8080_8080) != 0) {
            return 0;
        }
        boolean hasFooter = (header.get(5) & 0x10) != 0;
        int size = header.get(6) << 21 | header.get(7) << 14 | header.get(8) << 7 | header.get(9);
        return size + (hasFooter ? 2L : 1L) * ID3_HEADER_BYTES;
    }
}
