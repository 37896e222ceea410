package io.freqtrack.recording.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A regular file, as long as it was when opened. It is read, not mapped, so that its size never counts as memory. */
public final class FileSource implements Source {
    private final FileChannel channel;
    private final long size;

    public FileSource(Path file) throws IOException {
        channel = FileChannel.open(file);
        size = channel.size();
    }

    @Override
    public Access access() {
        return Access.SEEK;
    }

    @Override
    public long knownSize() {
        return size;
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        return position >= size ? -1 : channel.read(ByteBuffer.wrap(into, offset, length), position);
    }

    /** It shares the channel, and is closed with it. */
    ZipFile openZip() throws IOException {
        return ZipFile.builder().setSeekableByteChannel(channel).get();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
