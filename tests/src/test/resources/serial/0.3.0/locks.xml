<object-array>
  <io.starvefree.park.StarveFreeLock serialization="custom">
    <io.starvefree.park.LockView>
      <default>
        <sync class="io.starvefree.park.StarveFreeLock$Sync" resolves-to="io.starvefree.park.SerialForms$LockV1">
          <fairness>
            <maxOvertakes>7</maxOvertakes>
            <patience>PT0.003S</patience>
            <patiencePerWaiter>PT0S</patiencePerWaiter>
          </fairness>
          <name>orders</name>
        </sync>
      </default>
    </io.starvefree.park.LockView>
    <io.starvefree.park.StarveFreeLock>
      <default/>
    </io.starvefree.park.StarveFreeLock>
  </io.starvefree.park.StarveFreeLock>
  <io.starvefree.park.StarveFreeReadWriteLock serialization="custom">
    <io.starvefree.park.StarveFreeReadWriteLock>
      <default>
        <readLock>
          <sync class="io.starvefree.park.StarveFreeReadWriteLock$Sync" resolves-to="io.starvefree.park.SerialForms$ReadWriteLockV1">
            <fairness resolves-to="io.starvefree.core.Fairness$GrowingV2">
              <maxOvertakes>65535</maxOvertakes>
              <patience>PT0.002S</patience>
              <patiencePerWaiter>PT0.0002S</patiencePerWaiter>
            </fairness>
          </sync>
        </readLock>
        <upgradableReadLock>
          <sync class="io.starvefree.park.StarveFreeReadWriteLock$Sync" reference="../../readLock/sync"/>
        </upgradableReadLock>
        <writeLock>
          <sync class="io.starvefree.park.StarveFreeReadWriteLock$Sync" reference="../../readLock/sync"/>
        </writeLock>
      </default>
    </io.starvefree.park.StarveFreeReadWriteLock>
  </io.starvefree.park.StarveFreeReadWriteLock>
  <io.starvefree.park.StarveFreeSemaphore>
    <sync resolves-to="io.starvefree.park.SerialForms$BoundedSemaphoreV1">
      <permits>3</permits>
      <fairness reference="../../../io.starvefree.park.StarveFreeReadWriteLock/io.starvefree.park.StarveFreeReadWriteLock/default/readLock/sync/fairness"/>
    </sync>
  </io.starvefree.park.StarveFreeSemaphore>
</object-array>
