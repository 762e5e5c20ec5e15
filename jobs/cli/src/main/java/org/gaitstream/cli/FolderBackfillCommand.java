package org.gaitstream.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.gaitstream.core.recording.Export;
import org.gaitstream.pipeline.BackfillCommand;
import org.gaitstream.pipeline.LocalResults;
import picocli.CommandLine.Command;

/** The backfill that can also write result folders. */
@Command(name = "backfill")
final class FolderBackfillCommand extends BackfillCommand {
    @Override
    protected LocalResults folders(Path root, Set<Export> exports) throws IOException {
        return new BackfillFolders(root, exports);
    }
}
