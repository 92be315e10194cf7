package dev.tontine.archive.store;

import io.aeron.cluster.RecordingLog;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** A node's files, named by their paths within its directory. Nothing is written, locked or held open. */
interface NodeFiles {
    String CATALOG = "archive/archive.catalog";
    String INDEX = "cluster/" + RecordingLog.RECORDING_LOG_FILE_NAME;
    String CHECKPOINTS = "checkpoints.dat";

    Path root();

    /** A file's name in messages. */
    String nameOf(String file);

    boolean has(String file);

    /** The files of the archive: its catalog and segments. */
    List<String> archiveFiles();

    long size(String file);

    /** Reads from an offset until the buffer is full or the file ends. */
    void read(String file, long offset, ByteBuffer into);

    /** Reads a whole file. It is for the catalog and the index, which are never large. */
    default UnsafeBuffer readAll(String file) {
        long size = size(file);
        if (size > 1 << 30) {
            throw damaged(file, "it is longer than 1 GB");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size);
        read(file, 0, bytes);
        return new UnsafeBuffer(bytes.array());
    }

    default DamageException damaged(String file, String fault) {
        return new DamageException(nameOf(file) + ": " + fault);
    }
}
